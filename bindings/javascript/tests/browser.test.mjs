// The package in Chromium, as it is and through a bundler.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { printers, render } from "tallyroll";
import { build } from "vite";
import { openSite, startBrowser, total } from "./site.mjs";

const CAFE = [...readFileSync(join(process.env.TALLYROLL_FIXTURES, "corner-cafe.bin"))];
const CHINESE = [0x1c, 0x26, 0xbb, 0xb6, 0x0a];

const browser = await startBrowser();
after(() => browser.close());

function writePage(folder, module) {
  mkdirSync(folder, { recursive: true });
  const script = `import * as tallyroll from "${module}"; window.tallyroll = tallyroll;`;
  writeFileSync(join(folder, "index.html"), `<!doctype html><script type="module">${script}</script>`);
}

writePage("plain", "./files/tallyroll.js");
cpSync("node_modules/tallyroll/browser", "plain/files", { recursive: true });

async function assertAsInNode(page, job, options = {}) {
  const print = async ([job, options]) => [...(await window.tallyroll.render(job, options)).png];
  assert.deepEqual(await page.evaluate(print, [job, options]), [...(await render(job, options)).png]);
}

const fontsIn = (downloads) => [...downloads.keys()].filter((name) => name.includes("wide-"));

test("Latin text costs under 1 MB, and a font comes when a job needs it", async (context) => {
  const { page, downloads } = await openSite(context, browser, "plain");
  await assertAsInNode(page, CAFE);
  await assertAsInNode(page, CAFE, { printer: "generic-58", typeface: "receipt", scale: 2 });
  await assertAsInNode(page, [...Buffer.from("\x1bM\x01Cr\x8ame br\x96l\x82e\n\x1bt\x00Th\xe9 glac\xe9\n", "latin1")]);
  context.diagnostic(`${total(downloads)} bytes, gzipped`);
  assert.ok(total(downloads) < 1_000_000);
  assert.deepEqual(fontsIn(downloads), []);

  await assertAsInNode(page, CHINESE);
  assert.deepEqual(fontsIn(downloads), ["files/wide-24x24.bin"]);
  await assertAsInNode(page, CAFE, { style: "paper" });
});

test("every font of every printer can be fetched", async (context) => {
  const { page } = await openSite(context, browser, "plain");
  const letters = [0, 1, 2, 3, 4].flatMap((font) => [
    0x1b,
    0x4d,
    font,
    0x41,
    0x1c,
    0x28,
    0x41,
    2,
    0,
    48,
    font,
    ...CHINESE,
  ]);
  for (const { name } of await printers()) await assertAsInNode(page, letters, { printer: name, typeface: "terminal" });
});

test("a font that does not come is an error, and is tried again", async (context) => {
  const { page } = await openSite(context, browser, "plain");
  for (const [answer, words] of [
    [{ status: 404 }, /cannot load .*wide-24x24.bin: status 404/],
    [{ body: "junk" }, /damaged or from another version/],
  ]) {
    await page.route("**/*.bin", (route) => route.fulfill(answer), { times: 1 });
    await assert.rejects(assertAsInNode(page, CHINESE), words);
  }
  await assertAsInNode(page, CHINESE);
});

test("loadFrom names another folder", async (context) => {
  writePage("moved", "./tallyroll.js");
  cpSync("plain/files/tallyroll.js", "moved/tallyroll.js");
  cpSync("plain/files", "moved/assets", { recursive: true });
  const { page } = await openSite(context, browser, "moved");
  await assert.rejects(assertAsInNode(page, CAFE), /loadFrom/);
  await page.evaluate(() => window.tallyroll.loadFrom("assets"));
  await assertAsInNode(page, CAFE);
});

test("Vite bundles it with no settings", async (context) => {
  writePage("bundled", "tallyroll");
  await build({ root: "bundled", base: "./", logLevel: "error" });
  const { page } = await openSite(context, browser, "bundled/dist");
  await assertAsInNode(page, CAFE);
  await assertAsInNode(page, CHINESE);
});
