// `render` and its neighbours in Node. These tests run against the installed packages: see .ci/test-dist.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { inspect, LimitError, printers, render, TallyrollError } from "tallyroll";

const bytes = (text) => Buffer.from(text, "latin1");
const CHINESE = bytes("\x1c&\xbb\xb6\xd3\xad\n");

test("calls that wait for the same font all get it", async () => {
  const printouts = await Promise.all([render(CHINESE), render(bytes("Hi\n")), render(CHINESE)]);
  assert.deepEqual(
    printouts.map(({ text, diagnostics }) => [text, diagnostics]),
    ["欢迎\n", "Hi\n", "欢迎\n"].map((text) => [text, []]),
  );
  assert.deepEqual(printouts[0].png, (await render(CHINESE)).png);
});

test("a printout has the picture and the report", async () => {
  const out = await render(bytes("Hi\n\x1dkC\x0c400638133393\x1dVB\x00left"), { printer: "generic-58" });
  assert.equal(Buffer.from(out.png).toString("latin1", 1, 4), "PNG");
  assert.deepEqual([out.width, out.printer], [384, "generic-58"]);
  assert.deepEqual([out.symbols[0].kind, out.symbols[0].data], ["ean13", "4006381333931"]);
  assert.equal(out.events[0].kind, "cut");
  assert.equal(out.diagnostics.at(-1).code, "unprinted-data");
});

test("every kind of job prints alike, through import and require", async () => {
  const job = [0x48, 0x69, 0x0a];
  const { png } = await render(job);
  for (const same of [Buffer.from(job), Uint8Array.from(job).buffer, Uint8Array.from([0, ...job]).subarray(1)]) {
    assert.deepEqual((await render(same)).png, png);
  }
  assert.deepEqual((await render("48 69 0A", { input: "hex" })).png, png);
  assert.equal(createRequire(import.meta.url)("tallyroll").render, render);
});

test("a job may be changed as soon as the call returns", async () => {
  const job = bytes("Tea\n");
  const printing = render(job);
  job.fill(0);
  assert.equal((await printing).text, "Tea\n");
});

test("a logo stays in the NV memory", async () => {
  const logo = (await render(bytes("Hi\n"), { printer: "generic-58" })).png;
  const first = await render(bytes("\x1cp\x01\x00"), { logos: { 1: logo } });
  assert.deepEqual(first.diagnostics, []);
  assert.deepEqual((await render(bytes("\x1cp\x01\x00"), { nv: first.nv })).png, first.png);
});

test("a printer file may be a path or a text", async () => {
  writeFileSync("mine.toml", "extends = 'generic-80'\nwidth = 512");
  for (const printer of ["mine.toml", { toml: readFileSync("mine.toml", "utf8"), name: "mine" }]) {
    const out = await render([], { printer });
    assert.deepEqual([out.printer, out.width], ["mine", 512]);
  }
  assert.equal((await printers())[0].name, "generic-80");
});

test("ePOS-Print XML is found, though only the full module reads it", async () => {
  const xml =
    '<epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print"><text>Hi&#10;</text></epos-print>';
  const out = await render(xml, { input: "auto" });
  assert.deepEqual([out.input, out.text], ["epos", "Hi\n"]);
});

test("inspect ties commands to dots", async () => {
  const { steps, placements } = await inspect(bytes("\x1ba\x01Hi\n"));
  assert.equal(steps[0].mnemonic, "ESC a");
  assert.deepEqual(placements[0].box, [276, 0, 24, 24]);
});

test("a mistake is an ordinary error, and the next job prints", async () => {
  const mistakes = [
    [undefined, {}, TypeError, /not Undefined/],
    [5, {}, TypeError, /not Number/],
    ["Hi\n", {}, TypeError, /not a string/],
    [[300], {}, TypeError, /array of bytes/],
    [[], "generic-58", TypeError, /options must be an object/],
    [[], null, TypeError, /options must be an object/],
    [[], { prnter: "a" }, TypeError, /"prnter" is not an option/],
    [[], { printer: 58 }, TypeError, /printer must be a string/],
    [[], { maxPaper: Number.NaN }, TypeError, /maxPaper cannot be NaN/],
    [[], { printer: "nope" }, TallyrollError, /no printer is called/],
    [[], { printer: "absent.toml" }, TallyrollError, /cannot read the printer file/],
    [[], { logos: { 1: [1, 2] } }, TallyrollError, /cannot read the picture/],
    ["1B 4Z", { input: "hex" }, TallyrollError, /line 1/],
    [bytes("\x1bd\xff".repeat(9000)), {}, LimitError, /limit-exceeded/],
    [bytes("\x1bd\xff".repeat(200_000)), { scale: 8, maxPaper: 200_000 }, LimitError, /limit-exceeded/],
  ];
  for (const [job, options, kind, words] of mistakes) {
    await assert.rejects(render(job, options), (error) => error instanceof kind && words.test(error.message));
    assert.equal((await render(bytes("Hi\n"))).text, "Hi\n");
  }
});

test("after a call breaks off, the module starts anew and fetches its fonts again", async (context) => {
  const { png } = await render(CHINESE);
  const breakOff = () => {
    throw new WebAssembly.RuntimeError("unreachable");
  };
  context.mock.method(JSON, "parse", breakOff, { times: 1 });
  await assert.rejects(render(CHINESE), TallyrollError);
  assert.deepEqual((await render(CHINESE)).png, png);
});

test("a limit keeps what was printed", async () => {
  const error = await render(bytes("Tea\n".repeat(9)), { maxPaper: 0.01 }).catch((error) => error);
  assert.match(error.printout.text, /^Tea\n/);
});

test("the largest numbers in any command cannot stop the module", async () => {
  // WebAssembly counts in 32 bits, where the other builds have 64.
  const families = ["\x1b", "\x1c", "\x1d", "\x1bL\x1b", "\x1bL\x1d", "\x1d(", "\x1d8", "\x1dv"];
  for (const family of families) {
    for (let code = 0; code < 128; code++) {
      for (const start of ["", "\x00", "\x01"]) {
        const job = bytes(`${family}${String.fromCharCode(code)}${start}${"\xff".repeat(12)}A\n\x0c`);
        await render(job).catch((error) => assert.ok(error instanceof LimitError, job.toString("hex")));
      }
    }
  }
});
