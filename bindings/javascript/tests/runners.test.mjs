// The package under Vitest and Jest, and its types under TypeScript. examples/node is its test under node:test.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { test } from "node:test";

const SALE = `
test("a sale", async () => {
  const job = Buffer.from("Tea " + process.env.PRICE + "\\n");
  expect((await render(job)).text).toContain("Tea");
  assertReceipt(job, "RUNNER/sale.png");
});`;

const RUNNERS = {
  vitest: {
    file: "vitest.spec.mjs",
    head: 'import { render } from "tallyroll"; import { assertReceipt } from "tallyroll/test";',
    flags: ["run", "--globals"],
  },
  jest: {
    file: "jest.spec.js",
    head: 'const { render } = require("tallyroll"); const { assertReceipt } = require("tallyroll/test");',
    flags: [],
  },
};

function run(tool, flags, variables) {
  const env = { ...process.env, NO_COLOR: "1", ...variables };
  const { status, stdout, stderr } = spawnSync(`../node_modules/.bin/${tool}`, flags, { env, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

for (const [runner, { file, head, flags }] of Object.entries(RUNNERS)) {
  test(`${runner} stores a golden, passes, and then shows the changed line`, () => {
    writeFileSync(file, head + SALE.replace("RUNNER", runner));
    for (const TALLYROLL_UPDATE of ["1", ""]) {
      const { status, output } = run(runner, [...flags, file], { PRICE: "2.00", TALLYROLL_UPDATE });
      assert.equal(status, 0, output);
    }
    const { status, output } = run(runner, [...flags, file], { PRICE: "2.50" });
    assert.equal(status, 1);
    assert.match(output, /- Tea 2\.00\s+\+ Tea 2\.50.*TALLYROLL_UPDATE=1/s);
  });
}

test("the types hold under each way of resolving modules", () => {
  writeFileSync(
    "typed.mts",
    `import { type Printout, render } from "tallyroll";
    import { assertReceipt } from "tallyroll/test";
    const out: Printout = await render(new Uint8Array(), { printer: "generic-58", style: "paper" });
    new Blob([out.png]);
    for (const event of out.events) if (event.kind === "drawer") event.pin.toFixed();
    assertReceipt(out.job, "a.png", { ignore: [/a/] });
    // @ts-expect-error
    render(new Uint8Array(), { scale: "2" });`,
  );
  for (const module of ["nodenext", "preserve"]) {
    const flags = ["--noEmit", "--strict", "--target", "es2022", "--typeRoots", "none", "--module", module];
    const { status, output } = run("tsc", [...flags, "typed.mts"]);
    assert.equal(status, 0, output);
  }
});
