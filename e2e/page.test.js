// The page, in a real browser.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { CUT, fixture, startBrowser, startPrinter } from "./printer.js";

/** @import { Locator, Page } from "playwright-core" */

const browser = await startBrowser();
after(() => browser.close());

/** Two lines of 24 dots at a pitch of 30, with a command that does nothing at byte 10. */
const TWO_LINES = `\x1b@First\nSe\x1ba\x01cond\n${CUT}`;

/**
 * Opens the page of a new printer. The test fails if the page throws, breaks its policy or loads from elsewhere.
 * @param {import("node:test").TestContext} context
 * @param {{options?: string[], screen?: import("playwright-core").BrowserContextOptions}} setup
 */
async function open(context, { options = [], screen = {} } = {}) {
  const [printer, page] = await Promise.all([startPrinter(...options), browser.newPage(screen)]);
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(printer.url) || faults.push(request.url()));
  context.after(async () => {
    await Promise.all([page.close(), printer.stop()]);
    assert.deepEqual(faults, []);
  });
  await page.goto(printer.url);
  await page.getByText("Ready", { exact: true }).waitFor();
  return { printer, page };
}

/** @param {Locator} locator */
const boxOf = async (locator) => (await locator.boundingBox()) ?? assert.fail("it is not on show");

/**
 * The box of the first mark, in dots at a zoom of 100%.
 * @param {Page} page
 */
async function markedDots(page) {
  const [mark, dots] = await Promise.all([boxOf(page.locator(".mark").first()), boxOf(page.locator(".dots").first())]);
  return [mark.x - dots.x, mark.y - dots.y, mark.width, mark.height].map(Math.round);
}

test("an empty page says where to print, and receipts then appear newest first", async (context) => {
  const { printer, page } = await open(context);
  assert.match(await page.locator("#welcome").innerText(), new RegExp(`${printer.address}[^]*nc .* ${printer.port}`));
  await page.getByRole("button", { name: "Print a sample" }).click();
  await page.getByAltText("TALLYROLL").waitFor();
  await printer.print("Paid\nno line feed");
  await page.getByText("unprinted-data").waitFor();
  assert.deepEqual(await page.locator(".job h3").allInnerTexts(), ["Job 2", "Job 1"]);
  assert.equal(await page.locator("#welcome").isVisible(), false);

  await page.getByRole("button", { name: "Clear" }).click();
  await page.locator("#welcome").waitFor();
  assert.deepEqual([await page.locator(".job").count(), await printer.api("jobs")], [0, []]);
});

test("older jobs come on request", async (context) => {
  const { printer, page } = await open(context);
  await printer.print(`Ticket\n${CUT}`.repeat(30));
  await page.reload();
  await page.getByRole("button", { name: "Show older jobs" }).click();
  await page.locator("#older").waitFor({ state: "hidden" });
  const expected = Array.from({ length: 30 }, (_, index) => `Job ${30 - index}`);
  assert.deepEqual(await page.locator(".job h3").allInnerTexts(), expected);
});

test("a very long job is shortened in the list, and whole in the inspector", async (context) => {
  const { printer, page } = await open(context);
  await printer.print("Line\n".repeat(400));
  await page.getByText("1.5 m in all").waitFor();
  assert.equal(Math.round((await boxOf(page.locator(".job img"))).height), 4000);
  await page.getByText("1.5 m in all").click();
  await page.locator(".sheet").waitFor();
  assert.equal(Math.round((await boxOf(page.locator(".dots"))).height), 400 * 30);
});

test("receipt text stays text", async (context) => {
  const { printer, page } = await open(context);
  const markup = '"><u id="injected">x</u>';
  await fetch(`${printer.url}/api/jobs?input=raw&name=${encodeURIComponent(markup)}`, {
    method: "POST",
    body: `${markup}\n${markup}`,
  });
  await page.getByTitle("Inspect job 1").click();
  await page.getByRole("option", { name: "injected" }).first().click();
  assert.equal(await page.locator("#transcript").textContent(), `${markup}\n`);
  assert.equal(await page.locator("u").count(), 0);
});

test("faults are set from the page, and shown when set elsewhere", async (context) => {
  const { printer, page } = await open(context);
  await page.getByRole("radio", { name: "Out" }).click();
  await page.getByText("Offline").waitFor();
  await printer.print(`Held\n\x1bp\x00\x19\xfa${CUT}`);
  await page.getByText("Offline, holding 14 bytes").waitFor();
  await page.getByRole("radio", { name: "OK" }).click();
  await page.getByAltText("Held").waitFor();
  await page.getByRole("checkbox", { name: "Drawer open", checked: true }).click();
  await page.getByRole("checkbox", { name: "Cutter jammed" }).click();
  await page.getByText("Offline").waitFor();
  await page.getByRole("checkbox", { name: "Drawer open", checked: false }).waitFor();
  assert.deepEqual(await printer.api("state"), { paper: "ok", cover: "closed", drawer: "closed", cutter: "jammed" });
});

test("the paper runs out where the page says, and the rest prints on reloading", async (context) => {
  const { printer, page } = await open(context);
  const length = page.getByRole("spinbutton", { name: "Paper left" });
  await length.fill("15");
  await Promise.all([page.waitForResponse("**/api/state*"), length.press("Enter")]);
  await printer.print(`${"Line\n".repeat(10)}Total\n${CUT}`);
  await page.getByText("Offline, holding").waitFor();
  assert.equal(await length.inputValue(), "0");
  await page.getByRole("radio", { name: "OK" }).click();
  await page.getByAltText("Total").waitFor();
  assert.equal(await length.inputValue(), "");
  assert.equal(await page.locator(".job").count(), 1);
});

test("a request that the model does not answer is shown", async (context) => {
  const { printer, page } = await open(context, { options: ["--printer", "mpt-ii"] });
  await printer.print("\x10\x04\x01");
  await page.getByRole("alert").getByText("DLE EOT").waitFor();
});

test("the search finds text and diagnostics, in old jobs and new ones", async (context) => {
  const { printer, page } = await open(context);
  await printer.print(`Flat white\n${CUT}${`Tea\n${CUT}`.repeat(30)}${TWO_LINES}`);
  const titles = () => page.locator(".job h3").allInnerTexts();
  await page.keyboard.press("/");
  await page.keyboard.type("WHITE");
  await page.getByText("1 of 32 jobs").waitFor();
  assert.deepEqual(await titles(), ["Job 1"]);
  await printer.print(`Tea\n${CUT}White roll\n${CUT}`);
  await page.getByText("2 of 34 jobs").waitFor();
  assert.deepEqual(await titles(), ["Job 34", "Job 1"]);

  await page.getByRole("searchbox").fill("mid-line");
  await page.getByText("1 of 34 jobs").waitFor();
  assert.deepEqual(await titles(), ["Job 32"]);
  await page.getByRole("searchbox").fill("espresso");
  await page.locator("#no-match").waitFor();
});

test("the inspector keeps the spaces of a receipt's text", async (context) => {
  const { printer, page } = await open(context);
  await printer.print("Tea      2.50\n");
  await page.getByTitle("Inspect job 1").click();
  assert.match(await page.getByRole("option", { name: "Tea" }).innerText(), /Tea {6}2\.50/);
});

test("the headings fit at 390 pixels", async (context) => {
  const { printer, page } = await open(context, { screen: { viewport: { width: 390, height: 800 } } });
  const clipped = () =>
    page.$$eval("h1, h2, h3", (all) => all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.id));
  await printer.print(TWO_LINES);
  await page.getByAltText("First").waitFor();
  assert.deepEqual(await clipped(), []);
  await page.getByTitle("Inspect job 1").click();
  await page.locator(".sheet").waitFor();
  assert.deepEqual(await clipped(), []);
});

test("the paper, the commands and the diagnostics point at each other", async (context) => {
  const { printer, page } = await open(context);
  await printer.print(TWO_LINES);
  await page.getByTitle("Inspect job 1").click();
  await page.locator(".dots").hover({ position: { x: 20, y: 10 } });
  assert.match(await page.locator(".step.lit").innerText(), /46 69 72 73 74\s+text "First"/);
  assert.match(await page.locator("#readout").innerText(), /5 bytes at 2/);

  await page.getByRole("option", { name: "cond" }).hover();
  assert.deepEqual(await markedDots(page), [0, 30, 72, 24]);
  await page.getByRole("option", { name: "GS V" }).hover();
  assert.deepEqual((await markedDots(page)).slice(0, 3), [0, 54, 576]);

  await page.getByRole("button", { name: "ignored-mid-line" }).click();
  assert.match(await page.locator(".step.lit").innerText(), /1B 61 01/);
  assert.deepEqual(await markedDots(page), [0, 30, 72, 24]);
});

test("the inspector works by keyboard", async (context) => {
  const { printer, page } = await open(context);
  await printer.print(TWO_LINES);
  const link = page.getByTitle("Inspect job 1");
  /** @param {Locator} target */
  async function tabTo(target) {
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      assert.ok(presses < 20, "Tab never gets there");
      await page.keyboard.press("Tab");
    }
  }
  await tabTo(link);
  await page.keyboard.press("Enter");
  await page.locator(".sheet").waitFor();
  // The arrow keys work at once, and also after a walk to the list of commands.
  await page.keyboard.press("ArrowDown");
  assert.match(await page.locator(".step.lit").innerText(), /1B 40/);
  await tabTo(page.getByRole("listbox", { name: "Commands" }));
  await page.keyboard.press("ArrowDown");
  assert.deepEqual(await markedDots(page), [0, 0, 60, 24]);
  await page.keyboard.press("Escape");
  await link.and(page.locator(":focus")).waitFor();
});

test("a job shows on two printers, and downloads", async (context) => {
  const { printer, page } = await open(context);
  const bytes = fixture("corner-cafe.bin");
  await printer.print(bytes);
  await page.getByTitle("Inspect job 1").click();
  await page.locator("#beside").selectOption("mpt-ii");
  await page.getByRole("radio", { name: "mpt-ii" }).check();
  await page.locator("#findings").getByText("unsupported-command").first().waitFor();
  const [wide, narrow] = await Promise.all([0, 1].map((index) => boxOf(page.locator(".dots").nth(index))));
  assert.equal(((wide?.width ?? 0) / (narrow?.width ?? 0)).toFixed(2), (576 / 384).toFixed(2));

  /** @param {string} name */
  async function download(name) {
    const [started] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
    return readFileSync(await started.path());
  }
  assert.deepEqual(await download("Download the .bin"), bytes);
  assert.equal((await download("Download the PNG")).readUInt32BE(16), 384);
});

test("hex can be pasted and files dropped", async (context) => {
  const { page } = await open(context);
  await page.getByRole("button", { name: "Paste hex" }).click();
  await page.getByRole("textbox").fill("b'\\x1b@\\xZZ\\n'");
  await page.getByRole("button", { name: "Print", exact: true }).click();
  await page.getByText("line 1, column").waitFor();
  await page.getByRole("textbox").fill("1B 40 50 61 73 74 65 64 0A");
  await page.keyboard.press("Control+Enter");
  await page.getByAltText("Pasted").waitFor();

  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["\x1b@Dropped\n"], "till.bin"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await page.getByAltText("Dropped").waitFor();
  assert.match(await page.locator(".origin").first().innerText(), /till\.bin/);
});

test("a dot is a whole number of pixels at each zoom", async (context) => {
  const { printer, page } = await open(context, { screen: { deviceScaleFactor: 1.25 } });
  await printer.print(TWO_LINES);
  const picture = page.getByAltText("First");
  for (const pixels of [1, 3, 4]) {
    assert.equal(Math.round((await boxOf(picture)).width * 1.25), 576 * pixels);
    assert.equal(await picture.evaluate((image) => getComputedStyle(image).imageRendering), "pixelated");
    await page.getByRole("button", { name: "Zoom in" }).click();
  }
});

test("a narrow, dark window has light paper and nothing off its edge", async (context) => {
  const screen = { viewport: { width: 340, height: 700 }, colorScheme: /** @type {const} */ ("dark") };
  const { printer, page } = await open(context, { screen });
  const overflowing = () =>
    page.$$eval("button, select, label, img, dd", (all) =>
      all.filter((one) => one.getBoundingClientRect().right > innerWidth).map((one) => one.outerHTML),
    );
  /** @param {string} selector */
  const red = (selector) => page.$eval(selector, (one) => Number(getComputedStyle(one).backgroundColor.match(/\d+/)));
  assert.deepEqual(await overflowing(), []);
  assert.deepEqual([(await red("body")) < 64, (await red(".paper")) > 192], [true, true]);
  await printer.print(TWO_LINES);
  await page.getByAltText("First").waitFor();
  assert.deepEqual(await overflowing(), []);
  await page.getByText("ignored-mid-line").click();
  await page.locator(".step.lit").waitFor();
  assert.deepEqual(await overflowing(), []);
});

test("the inspector follows a watched file, and the page outlasts a restart", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "tallyroll-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const capture = join(folder, "job.bin");
  writeFileSync(capture, "Draft\n");
  const { printer, page } = await open(context, { options: ["--watch", capture] });
  await page.getByTitle("Inspect job 1").click();
  await page.getByRole("option", { name: "Draft" }).waitFor();
  writeFileSync(capture, "Final copy\n");
  await page.getByRole("option", { name: "Final copy" }).waitFor();
  await page.getByRole("button", { name: "All jobs" }).click();
  writeFileSync(capture, "b'\\x1b@\\xZZ\\n'");
  await page.getByRole("alert").getByText("job.bin: line 1").waitFor();
  await page.getByRole("button", { name: "Dismiss" }).click();
  assert.equal(await page.locator("#trouble").isVisible(), false);

  await printer.stop();
  await page.getByText("Not running").waitFor();
  const next = await startPrinter("--web", new URL(printer.url).port);
  context.after(next.stop);
  await next.print("Again\n");
  await page.getByAltText("Again").waitFor();
  assert.deepEqual(await page.locator(".job h3").allInnerTexts(), ["Job 1"]);
});
