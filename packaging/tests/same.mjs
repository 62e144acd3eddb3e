// What test_same.py asks of the npm package.
//   node same.mjs render OPTIONS CAPTURE...
//   node same.mjs check OPTIONS CAPTURE GOLDEN

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { render } from "tallyroll";
import { assertReceipt } from "tallyroll/test";

const [action, options, ...paths] = process.argv.slice(2);
if (action === "check") {
  assertReceipt(readFileSync(paths[0]), paths[1], JSON.parse(options));
} else {
  for (const path of paths) {
    const printout = await render(readFileSync(path), { input: "auto", ...JSON.parse(options) });
    const { printer, text, symbols, events, diagnostics, pictures } = printout;
    const pngs = pictures.map(({ png }) => createHash("sha256").update(png).digest("hex"));
    console.log(JSON.stringify({ pngs, printer, text, symbols, events, diagnostics }));
  }
}
