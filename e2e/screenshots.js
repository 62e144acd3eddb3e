// Takes the pictures of docs/serve.md, and more to look over: TALLYROLL=PROGRAM node screenshots.js FOLDER

import { join } from "node:path";
import { CUT, fixture, startBrowser, startPrinter } from "./printer.js";

const folder = process.argv[2] ?? ".";
const KITCHEN = `\x1b@\x1ba\x01\x1d!\x11TABLE 12\n\x1d!\x00\x1ba\x00\n2 x Cr\xc3\xa8me br\xc3\xbbl\xc3\xa9e\n1 x Espresso\n\n\x1ba\x01\x1dh\x40\x1dH\x02\x1dkC\x0d4006381333939\x1bp\x00\x19\xfa${CUT}`;

const [printer, browser] = await Promise.all([startPrinter(...process.argv.slice(3)), startBrowser()]);

/**
 * @param {string} name
 * @param {string} route
 * @param {import("playwright-core").BrowserContextOptions} screen
 * @param {string} [command] The words of one to point out.
 */
async function shoot(name, route, screen = {}, command) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: 2, ...screen });
  await page.goto(`${printer.url}/${route}`);
  await page.getByText(/^Ready$|^Offline/).waitFor();
  if (route) await page.locator(".sheet").first().waitFor();
  if (command) await page.getByRole("option", { name: command }).first().click();
  await page.waitForFunction(() => [...document.images].every((image) => image.complete));
  await page.screenshot({ path: join(folder, `${name}.png`) });
  await page.close();
}

try {
  const narrow = { viewport: { width: 390, height: 800 } };
  await shoot("empty", "", { deviceScaleFactor: 1 });
  await shoot("empty-narrow", "", { ...narrow, colorScheme: "dark" });
  for (const job of [fixture("clients/rl-ruled.bin"), KITCHEN, fixture("corner-cafe.bin")]) await printer.print(job);
  await shoot("serve", "", { viewport: { width: 1180, height: 640 } });
  await shoot("list-dark", "", { colorScheme: "dark", deviceScaleFactor: 1, viewport: { width: 1440, height: 900 } });
  await shoot("serve-inspector", "#job=3", {}, "Total");
  await shoot("serve-beside", "#job=3&beside=generic-58", { colorScheme: "dark" }, "Flat white");
  await printer.api("state", { method: "PUT", body: '{"paper": "out"}' });
  await printer.print(KITCHEN);
  await shoot("list-narrow", "", narrow);
  await shoot("inspector-narrow", "#job=2&diagnostic=0", narrow);
} finally {
  await Promise.all([printer.stop(), browser.close()]);
}
