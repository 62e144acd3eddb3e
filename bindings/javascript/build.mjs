// Lays out the npm packages, ready for `npm pack`. `.ci/dist` runs it.
//   node build.mjs library VERSION FOLDER             after the glue has been written to src/generated
//   node build.mjs program VERSION FOLDER PLATFORM FILE    as in: linux-x64 target/release/tallyroll

import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const PLATFORMS = ["linux-x64", "win32-x64"];
/** The files of `LargePack`, which src/browser.ts also lists. */
const FONTS = ["wide-24x24", "wide-16x16", "narrow-9x17", "narrow-8x16", "narrow-9x24", "narrow-16x18"];

/** @param {string} path */
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const { devDependencies: _, private: __, ...manifest } = JSON.parse(readFileSync(here("package.json"), "utf8"));

/**
 * @param {string} folder
 * @param {object} contents
 */
function writeManifest(folder, contents) {
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(contents, null, 2)}\n`);
}

/**
 * @param {string} version
 * @param {string} folder
 */
function layOutLibrary(version, folder) {
  const browser = resolve(folder, "browser");
  buildSync({
    entryPoints: [here("src/browser.ts")],
    outfile: join(browser, "tallyroll.js"),
    absWorkingDir: here("."),
    bundle: true,
    format: "esm",
    target: "es2022",
  });
  cpSync(here("src/generated/small/glue_bg.wasm"), join(browser, "tallyroll.wasm"));
  cpSync(here("src/generated/full/glue_bg.wasm"), join(browser, "tallyroll-full.wasm"));
  for (const font of FONTS) cpSync(here(`../../fonts/packed/${font}.bin`), join(browser, `${font}.bin`));
  writeManifest(browser, { type: "module", sideEffects: false });

  // CommonJS, which both `import` and Jest's `require` can load.
  const node = join(folder, "node");
  const sources = readdirSync(here("src")).filter((name) => name.endsWith(".ts") && name !== "browser.ts");
  buildSync({
    entryPoints: [...sources, "generated/small/glue.js", "generated/full/glue.js"].map((name) => here(`src/${name}`)),
    outdir: node,
    format: "cjs",
    platform: "node",
    target: "node18",
    // Jest's jsdom environment hides these two globals.
    banner: { js: '"use strict";\nconst { TextDecoder, TextEncoder } = require("node:util");' },
  });
  chmodSync(join(node, "cli.js"), 0o755);
  const typescript = here("node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [typescript, "--project", here("."), "--outDir", node], { stdio: "inherit" });

  const optionalDependencies = Object.fromEntries(PLATFORMS.map((platform) => [`@tallyroll/${platform}`, version]));
  writeManifest(folder, { name: manifest.name, version, ...manifest, optionalDependencies });
  cpSync(here("../../docs/javascript.md"), join(folder, "README.md"));
}

/**
 * @param {string} version
 * @param {string} folder
 * @param {string} platform
 * @param {string} program
 */
function layOutProgram(version, folder, platform, program) {
  const [os, cpu] = platform.split("-");
  cpSync(program, join(folder, "bin", basename(program)));
  writeManifest(folder, {
    name: `@tallyroll/${platform}`,
    version,
    description: `The tallyroll program for ${platform}`,
    license: manifest.license,
    os: [os],
    cpu: [cpu],
    // Yarn must leave the program on the disk, where it can be run.
    preferUnplugged: true,
  });
}

const [kind, version, folder, platform, program] = process.argv.slice(2);
if (kind === "library" && version && folder) layOutLibrary(version, folder);
else if (kind === "program" && version && folder && platform && program) {
  layOutProgram(version, folder, platform, program);
} else throw new Error("the top of build.mjs says how to run it");
