// Star's languages with real clients: receiptline writes jobs, and receiptio prints to the live printer.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { PrinterTypes, ThermalPrinter } from "node-thermal-printer";
import receiptio from "receiptio";
import receiptline from "receiptline";
import { startPrinter } from "./printer.js";

const RECEIPT = `^^^Harbour Kiosk
_Order 52_
{border:line; width:*,10}
|Crème brûlée | 4.80|
|Борщ | 6.50|
-
|"Total" | "11.30 €"|
{border:space; width:auto}
\`PAID\`

{code:203847561029; option:ean,3,60,hri}

{code:Tea 5%-off; option:code128,2,50,nohri}

{code:12345678; option:itf,2,40,hri}

{code:https://example.com/o/52; option:qrcode,4,m}

Thank you`;

const scratch = mkdtempSync(join(tmpdir(), "tallyroll-star-"));
after(() => rmSync(scratch, { recursive: true }));

/**
 * Runs the program with a job on its standard input, and returns what it wrote.
 * @param {Buffer} job
 * @param {string[]} args
 */
const run = (job, ...args) =>
  execFileSync(process.env.TALLYROLL ?? "", args, { input: job, encoding: "utf8", stdio: "pipe" });

/**
 * The text that a printer prints for a document, and the symbols that scan on its paper.
 * @param {string} document
 * @param {import("receiptline").Printer} client How receiptline is set up.
 * @param {string[]} options
 */
function outcome(document, client, ...options) {
  const job = Buffer.from(receiptline.transform(document, { cpl: 48, spacing: true, ...client }), "latin1");
  /** @type {{text: string, diagnostics: {severity: string}[]}} */
  const report = JSON.parse(run(job, "render", "-", "--json", "-o", join(scratch, "out.png"), ...options));
  /** @type {{symbols: {kind: string, data: string}[]}} */
  const scanned = JSON.parse(run(job, "scan", "-", "--json", ...options));
  // receiptline rounds the corners of a box only in ESC/POS.
  const text = report.text.replace(/[╭╮╰╯┌┐└┘]/g, "+");
  return {
    lines: text.split("\n").filter((line) => line.trim()),
    symbols: scanned.symbols.map(({ kind, data }) => [kind, data]),
    problems: report.diagnostics.filter(({ severity }) => severity !== "note"),
  };
}

test("a receiptline document has the same text and symbols in ESC/POS, Line Mode and StarPRNT", () => {
  const encoding = "multilingual";
  const escpos = outcome(RECEIPT, { command: "generic", encoding }, "-p", "generic-80");
  assert.equal(escpos.symbols.length, 4);
  assert.match(escpos.lines.join("\n"), /Борщ +│ +6\.50/);
  assert.deepEqual(escpos.problems, []);
  assert.deepEqual(outcome(RECEIPT, { command: "starlinesbcs", encoding }, "-p", "star-tsp650"), escpos);
  assert.deepEqual(outcome(RECEIPT, { command: "starsbcs", encoding }, "-p", "star-mc-print3"), escpos);
});

test("so has a Japanese one", () => {
  const document = "{border:line}\n|お茶 | 150円|\n|ｺｰﾋｰ | 320円|";
  const encoding = "shiftjis";
  const unit = ["--multibyte", "shift-jis"];
  const escpos = outcome(document, { command: "generic", encoding }, "-p", "generic-80", ...unit);
  assert.match(escpos.lines.join("\n"), /お茶 +│ +150円/);
  assert.deepEqual(outcome(document, { command: "starmbcs", encoding }, "-p", "star-mc-print3", ...unit), escpos);
});

/**
 * Starts a printer for receiptio, which always uses port 9100. The loopback address is this run's own.
 * @param {import("node:test").TestContext} context
 * @param {string} model
 */
async function startForReceiptio(context, model) {
  const host = `127.16.${(process.pid >> 8) & 255}.${process.pid & 255}`;
  const printer = await startPrinter("--listen", `${host}:9100`, "--printer", model);
  context.after(printer.stop);
  return {
    ...printer,
    /** @param {object} state */
    set: (state) => printer.api("state", { method: "PUT", body: JSON.stringify(state) }),
    /**
     * @param {string} document
     * @param {string} options
     */
    send: (document, options) => receiptio.print(document, `-d ${host} -t 20 -l en ${options}`),
  };
}

test("receiptio finds out that the printer is a Star, and prints upright and sideways", async (context) => {
  const printer = await startForReceiptio(context, "star-mc-print3");
  assert.equal(await printer.send("^^Upright\n\n{code:96385074; option:ean,2,40,nohri}", ""), "success");
  assert.equal(await printer.send("^^^Sideways\n|Tea | 2.00|", "-p star -v"), "success");

  await printer.api("jobs?after=1&wait=10");
  /** @type {{text: string, symbols: {data: string}[], diagnostics: {severity: string}[]}[]} */
  const jobs = await printer.api("jobs");
  assert.deepEqual(
    jobs.map(({ text, symbols }) => [text.trim().split(/\s+/), symbols.map(({ data }) => data)]),
    [
      [["Upright"], ["96385074"]],
      [["Sideways", "Tea", "2.00"], []],
    ],
  );
  const problems = jobs.flatMap((job) => job.diagnostics).filter(({ severity }) => severity !== "note");
  assert.deepEqual(problems, []);
});

test("receiptio reports each fault, also one that comes while it prints", async (context) => {
  const printer = await startForReceiptio(context, "star-tsp650");
  assert.equal(await printer.send("", "-q"), "online");
  assert.equal(await printer.send("", "-q drawer"), "drawerclosed");
  await printer.set({ drawer: "open" });
  assert.equal(await printer.send("", "-p starline -q drawer"), "draweropen");

  const working = { cover: "closed", paper: "ok", cutter: "ok" };
  const faults = { coveropen: { cover: "open" }, paperempty: { paper: "out" }, error: { cutter: "jammed" } };
  for (const [result, fault] of Object.entries(faults)) {
    await printer.set({ ...working, ...fault });
    assert.equal(await printer.send("Tea", "-p starline"), result);
  }
  await printer.set(working);
  await printer.set({ paper_left_mm: 10 });
  assert.equal(await printer.send("Tea\n".repeat(20), "-p starline"), "paperempty");
});

test("receiptio prints pictures on a TSP100", async (context) => {
  const printer = await startForReceiptio(context, "star-tsp100");
  const dot = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==";
  assert.equal(await printer.send(`{image:${dot}}`, "-p stargraphic"), "success");
  const [job] = await printer.api("jobs?after=0&wait=10");
  assert.deepEqual([job.diagnostics, job.events.at(-1).kind], [[], "cut"]);
});

test("the QR code of node-thermal-printer, which lacks its header, is explained", () => {
  const client = new ThermalPrinter({ type: PrinterTypes.STAR, interface: join(scratch, "unused") });
  client.printQR("https://example.com");
  client.newLine();
  const options = ["-p", "star-tsp650", "--json", "-o", join(scratch, "out.png")];
  /** @type {{diagnostics: {code: string, hint: string}[]}} */
  const report = JSON.parse(run(client.getBuffer(), "render", "-", ...options));
  assert.match(report.diagnostics.find(({ code }) => code === "barcode-invalid")?.hint ?? "", /ESC GS y D/);
});
