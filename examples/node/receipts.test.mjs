// Tests of a till. Run `TALLYROLL_UPDATE=1 node --test` once to store the pictures, and `node --test` from then on.
import assert from "node:assert/strict";
import { test } from "node:test";
import { render } from "tallyroll";
import { assertReceipt } from "tallyroll/test";

// Stands in for your own code. Any Buffer or Uint8Array of ESC/POS will do.
function sale(order) {
  const time = new Date().toISOString().slice(11, 16);
  return Buffer.from(`\x1b@CORNER CAFE\nOrder #${order} at ${time}\nTea    2.00\n`, "latin1");
}

test("a sale", () => {
  assertReceipt(sale(process.pid), new URL("snapshots/sale.png", import.meta.url), { ignore: [/#\d+/, /\d\d:\d\d/] });
});

test("a sale fits on narrow paper", async () => {
  const printout = await render(sale(7), { printer: "generic-58" });
  assert.deepEqual(printout.diagnostics, []);
});
