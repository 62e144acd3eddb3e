// `npx tallyroll`, and the assertion that runs the same program.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { LimitError, TallyrollError } from "tallyroll";
import { assertReceipt } from "tallyroll/test";

const bytes = (text) => Buffer.from(text, "latin1");

test("npx runs the program, with its input, output and status", () => {
  const run = spawnSync("npx", ["--offline", "tallyroll", "lint", "-"], { input: "no line feed", encoding: "utf8" });
  assert.match(run.stdout, /unprinted-data/);
  assert.equal(run.status, 1);
});

test("no package has an install script", () => {
  for (const name of ["tallyroll", "@tallyroll/linux-x64"]) {
    assert.equal(JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8")).scripts, undefined);
  }
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  test(`serve prints, and ${signal} stops it`, async () => {
    const flags = ["serve", "--listen=127.0.0.1:0", "--web=127.0.0.1:0"];
    const server = spawn("node_modules/.bin/tallyroll", flags);
    const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
    const address = async () => (await lines.next()).value.split(/ +/)[1];
    const port = Number((await address()).split(":")[1]);
    const page = await address();
    connect(port, "127.0.0.1").end("Tea\n");
    const jobs = await (await fetch(`${page}/api/jobs?wait=30`)).json();
    server.kill(signal);
    assert.deepEqual(await once(server, "exit"), [0, null]);
    assert.equal(jobs[0].text, "Tea\n");
    await assert.rejects(once(connect(port, "127.0.0.1"), "connect"), { code: "ECONNREFUSED" });
  });
}

test("the assertion takes the options of check", () => {
  const golden = pathToFileURL("options/sale.png");
  const options = { printer: ["generic-58", "mpt-ii"], ignore: [/order #\d+/i, "-\\d"], masks: "12x30+0+30" };
  assertReceipt(bytes("Order #1 -1\n1\n"), golden, { ...options, update: true });
  assert.ok(existsSync("options/sale.mpt-ii.png"));
  assertReceipt(bytes("Order #22 -2\n2\n"), golden, options);
  assert.throws(() => assertReceipt(bytes("Order #1 -1\n11\n"), golden, options), { name: "AssertionError" });
  assert.throws(() => assertReceipt(bytes("Order #1 -1\n1\nleft"), golden, { ...options, denyWarnings: true }), {
    message: /unprinted-data/,
  });
});

test("a mistake in the assertion is an error of its own kind", () => {
  const attempt = (options) => () => assertReceipt(bytes("Tea\n".repeat(9)), "mistakes/sale.png", options);
  assert.throws(attempt({ mask: "1x1+0+0" }), TypeError);
  assert.throws(attempt({ update: "no" }), TypeError);
  assert.throws(attempt({ printer: "nope" }), TallyrollError);
  assert.throws(attempt({ maxPaper: 0.01, update: true }), LimitError);
});
