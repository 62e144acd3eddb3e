// A till in a browser, on another origin than the printer's.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { startBrowser, startPrinter } from "./printer.js";

/** @import { Page } from "playwright-core" */

const browser = await startBrowser();
const shop = createServer((_, response) => {
  response.setHeader("Content-Type", "text/html").end("<!doctype html><title>Till</title>");
});
await once(shop.listen(0, "127.0.0.1"), "listening");
const ORIGIN = `http://localhost:${/** @type {import("node:net").AddressInfo} */ (shop.address()).port}`;
after(async () => {
  await browser.close();
  shop.close();
});

/** With these, a browser asks for permission before it sends the request. Epson's SDK sends them. */
const SDK_HEADERS = {
  "Content-Type": "text/xml; charset=utf-8",
  "If-Modified-Since": "Thu, 01 Jan 1970 00:00:00 GMT",
  SOAPAction: '""',
};

/** A picture of 512 by 16 dots whose left half is black, and a cut. Odoo sends a whole receipt so. */
function pictureAndCut() {
  const row = Buffer.alloc(64).fill(0xff, 0, 32);
  const dots = Buffer.concat(Array(16).fill(row)).toString("base64");
  return `<image width="512" height="16" align="center">${dots}</image>\n<cut type="feed"/>`;
}

/**
 * @param {import("node:test").TestContext} context
 * @param {string[]} options
 */
async function openTill(context, ...options) {
  const [printer, till] = await Promise.all([startPrinter(...options), browser.newPage()]);
  context.after(() => Promise.all([till.close(), printer.stop()]));
  await till.goto(ORIGIN);
  return { printer, till };
}

/**
 * Posts from the page. Without headers it does so as Odoo does: plain text, and no preflight.
 * @param {Page} till
 * @param {string} url The printer's.
 * @param {string} elements
 * @param {Record<string, string>} headers
 */
function send(till, url, elements, headers = {}) {
  const body = `
    <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">
      <s:Body>
        <epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print">${elements}</epos-print>
      </s:Body>
    </s:Envelope>`;
  return till.evaluate(
    async ({ url, body, headers }) => {
      const service = `${url}/cgi-bin/epos/service.cgi?devid=local_printer`;
      const answer = await fetch(service, { method: "POST", body, headers });
      const response = new DOMParser().parseFromString(await answer.text(), "text/xml").querySelector("response");
      return { success: response?.getAttribute("success"), code: response?.getAttribute("code") };
    },
    { url, body, headers },
  );
}

/**
 * The width of a picture once the page shows it in a plain `<img>`.
 * @param {Page} till
 * @param {string} src
 */
const shownWidth = (till, src) =>
  till.evaluate(async (src) => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    return image.naturalWidth;
  }, src);

test("an allowed page prints as Odoo does, waits for the job and shows its picture", async (context) => {
  const { printer, till } = await openTill(context, "--allow-origin", ORIGIN);
  const waiting = till.evaluate(async (url) => (await fetch(`${url}/api/jobs?wait=20`)).json(), printer.url);
  assert.deepEqual(await send(till, printer.url, pictureAndCut()), { success: "true", code: "" });
  const [job] = await waiting;
  assert.deepEqual([job.source, job.diagnostics], ["epos", []]);

  const picture = `${printer.url}/api/jobs/${job.id}.png`;
  assert.equal(await shownWidth(till, picture), 576);
  const inked = await till.evaluate(async (picture) => {
    const bitmap = await createImageBitmap(await (await fetch(picture)).blob());
    const canvas = new OffscreenCanvas(bitmap.width, 1).getContext("2d");
    canvas?.drawImage(bitmap, 0, 0);
    const reds = canvas?.getImageData(0, 0, bitmap.width, 1).data.filter((_, index) => index % 4 === 0);
    return [reds?.indexOf(0), reds?.lastIndexOf(0)];
  }, picture);
  assert.deepEqual(inked, [32, 32 + 255]);

  assert.equal((await send(till, printer.url, "<pulse/>")).success, "true");
  assert.equal((await printer.api("state")).drawer, "open");
});

test("an allowed page gets through a preflight, and reads a fault", async (context) => {
  const { printer, till } = await openTill(context, "--allow-origin", ORIGIN);
  assert.equal((await send(till, printer.url, "", SDK_HEADERS)).success, "true");
  await till.evaluate(async (url) => {
    await fetch(`${url}/api/state`, { method: "PUT", body: '{"paper": "out"}' });
  }, printer.url);
  const answer = await send(till, printer.url, pictureAndCut(), SDK_HEADERS);
  assert.deepEqual(answer, { success: "false", code: "EPTR_REC_EMPTY" });
  assert.deepEqual(await printer.api("jobs"), []);
});

test("any other page is refused, and the printer's page says how to allow it", async (context) => {
  const { printer, till } = await openTill(context);
  await assert.rejects(send(till, printer.url, pictureAndCut()), /Failed to fetch/);
  await assert.rejects(send(till, printer.url, pictureAndCut(), SDK_HEADERS), /Failed to fetch/);
  assert.deepEqual(await printer.api("jobs"), []);
  await printer.print("Private\n");
  await assert.rejects(shownWidth(till, `${printer.url}/api/jobs/1.png`), /EncodingError/);

  await till.goto(printer.url);
  await till.getByRole("alert").getByText(`--allow-origin ${ORIGIN}`).waitFor();
});
