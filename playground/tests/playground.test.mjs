// The playground in Chromium. .ci/test-dist runs this beside the installed npm package and its tests.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { render } from "tallyroll";
import { openSite, startBrowser, total } from "./site.mjs";

const CAFE = readFileSync(join(process.env.TALLYROLL_FIXTURES, "corner-cafe.bin"));

const browser = await startBrowser();
after(() => browser.close());

async function open(context, screen) {
  const site = await openSite(context, browser, join(process.env.TALLYROLL_DIST, "playground"), screen);
  await site.page.getByAltText("CORNER CAFE").waitFor();
  return { ...site, editor: site.page.getByLabel("Type commands") };
}

async function saved(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel(label).click()]);
  return readFileSync(await download.path());
}

test("it opens with a receipt, for under 1 MB", async (context) => {
  const { page, downloads } = await open(context);
  await page.getByText("No diagnostics").waitFor();
  context.diagnostic(`${total(downloads)} bytes, gzipped`);
  assert.ok(total(downloads) < 1_000_000);
});

test("the paper follows the typing, and stays while the text cannot be read", async (context) => {
  const { page, editor } = await open(context);
  await editor.fill('ESC "a" 1 "Hello" LF');
  await page.getByAltText("Hello").waitFor();
  await page.getByRole("option", { name: "ESC a" }).waitFor();

  await editor.pressSequentially(' ESC "E" 300');
  assert.match(await page.getByRole("alert").innerText(), /line 1/);
  assert.ok(await page.getByAltText("Hello").isVisible());

  await editor.fill('ESC "@" "No line feed"');
  await page.getByRole("button", { name: "unprinted-data" }).click();
  assert.match(await page.locator("#readout").innerText(), /12 bytes at 2/);
});

test("a dropped capture prints as it does in Node, on the chosen printer", async (context) => {
  const { page, editor } = await open(context);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "cafe.bin"));
      return transfer;
    },
    [...CAFE],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.getByText("cafe.bin").waitFor();
  await page.locator("#printer").selectOption("generic-58");
  await page.getByRole("heading", { name: "generic-58" }).waitFor();
  const { png } = await render(CAFE, { printer: "generic-58" });
  assert.deepEqual(await saved(page, "Download the PNG"), Buffer.from(png));

  await editor.fill(`${await editor.inputValue()}\n48 69 0A`);
  await page.getByText("read as hex").waitFor();
  assert.deepEqual(await saved(page, "Download the .bin"), Buffer.concat([CAFE, Buffer.from("Hi\n")]));
});

test("text that is pasted anywhere is printed", async (context) => {
  const { page } = await open(context);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", "1B 40 50 61 73 74 65 64 0A");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await page.getByAltText("Pasted").waitFor();
});

test("each example shows what its name promises", async (context) => {
  const { page, downloads } = await open(context);
  const examples = [
    ["Letters and sizes", "Upside down", []],
    ["Barcodes", "Code 39", []],
    ["Three mistakes", "Centred too late", ["ignored-mid-line", "barcode-unreadable", "unprinted-data"]],
    ["80 mm and 58 mm paper", "TOTAL", []],
    ["Chinese", "欢迎光临", []],
  ];
  for (const [name, text, codes] of examples) {
    assert.ok(![...downloads.keys()].some((file) => file.includes("wide-")));
    await page.getByLabel("Example").selectOption(name);
    await page.getByAltText(text).first().waitFor();
    assert.deepEqual(await page.locator(".diagnostic code").allInnerTexts(), codes, name);
  }
});

test("a runaway job shows its paper and names the limit", async (context) => {
  const { page, editor } = await open(context);
  await editor.fill(`"Start" LF ${'ESC "d" 255 '.repeat(40)}`);
  await page.getByRole("button", { name: "limit-exceeded" }).waitFor();
  await page.getByAltText("Start").waitFor();
});

test("it fits a phone", async (context) => {
  const { page } = await open(context, { viewport: { width: 390, height: 800 } });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});
