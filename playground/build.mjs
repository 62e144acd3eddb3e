// Lays out the playground as a static folder. `.ci/dist` runs it.
// Usage: node build.mjs PACKAGE FOLDER, where PACKAGE is the laid-out npm package `tallyroll`.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const LIVE_PAGE = join(HERE, "../crates/server/page");
const PLACE_OF_INSPECTOR = "<!-- The build puts the live page's inspector here. -->";

/** The inspector's markup: from its opening tag to the closing tag that is indented as far. */
function inspector() {
  const page = readFileSync(join(LIVE_PAGE, "index.html"), "utf8");
  const found = page.match(/^( *)<div class="bench">$.*?^\1<\/div>$/ms);
  if (!found) throw new Error('the live page has no <div class="bench">');
  return found[0].trim();
}

const [library, folder] = process.argv.slice(2);
if (!library || !folder) throw new Error("usage: node build.mjs PACKAGE FOLDER");

cpSync(LIVE_PAGE, join(folder, "page"), { recursive: true, filter: (path) => !path.endsWith(".html") });
cpSync(join(library, "browser"), join(folder, "tallyroll"), {
  recursive: true,
  filter: (path) => !path.endsWith(".json"),
});
for (const name of readdirSync(HERE).filter((name) => /\.(js|css)$/.test(name))) {
  cpSync(join(HERE, name), join(folder, name));
}
const page = readFileSync(join(HERE, "index.html"), "utf8");
writeFileSync(join(folder, "index.html"), page.replace(PLACE_OF_INSPECTOR, inspector));
