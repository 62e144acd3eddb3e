// The HTML report of `tallyroll check`, in a real browser.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { startBrowser } from "./printer.js";

/**
 * Writes the report of a receipt that has changed, and returns its path.
 * @param {string} folder
 */
function failedReport(folder) {
  for (const [job, flag] of [
    ["Tea 2.00\n", "--update"],
    ["Cake 4.00\n", "--report=report.html"],
  ]) {
    writeFileSync(join(folder, "sale.bin"), `${job}\n\n`);
    spawnSync(process.env.TALLYROLL ?? "tallyroll", ["check", "sale.bin", String(flag)], { cwd: folder });
  }
  return join(folder, "report.html");
}

test("the slider and the blink show the golden and the receipt in one place", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "report-"));
  const browser = await startBrowser();
  context.after(() => browser.close());
  context.after(() => rmSync(folder, { recursive: true }));
  const page = await browser.newPage();
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  await page.goto(pathToFileURL(failedReport(folder)).href);

  /** The part of the paper that holds the price, clear of the slider's handle. */
  const price = async () => {
    const stage = (await page.locator(".stage").boundingBox()) ?? assert.fail("there is no picture");
    return page.screenshot({ clip: { x: stage.x + 40, y: stage.y + 2, width: 80, height: 24 } });
  };
  await page.getByText("Slider").click();
  await page.getByRole("slider").fill("100");
  const expected = await price();
  await page.getByRole("slider").fill("0");
  const actual = await price();
  assert.ok(!expected.equals(actual), "the slider changes nothing");

  /** @param {number} milliseconds */
  const blinkAt = async (milliseconds) => {
    await page.evaluate((time) => {
      for (const animation of document.getAnimations()) {
        animation.pause();
        animation.currentTime = time;
      }
    }, milliseconds);
    return price();
  };
  await page.getByText("Blink").click();
  assert.ok((await blinkAt(100)).equals(expected), "the blink does not start with the golden");
  assert.ok((await blinkAt(800)).equals(actual), "the blink does not go on to the receipt");
  assert.deepEqual(faults, []);
});
