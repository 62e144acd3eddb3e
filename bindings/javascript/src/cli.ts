#!/usr/bin/env node
// `npx tallyroll`: runs the program, and ends as it does.

import { spawn } from "node:child_process";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { programPath } from "./program.js";

/** `serve` takes up to three seconds to stop. */
const MILLISECONDS_TO_STOP = 4000;
const STATUS_OF_REFUSAL = 2;
/** A shell adds this to the number of the signal that ended a program. */
const STATUS_OF_SIGNALS = 128;

function fail(error: unknown): void {
  console.error(`error: ${(error as Error).message}`);
  process.exit(STATUS_OF_REFUSAL);
}

function run(): void {
  const child = spawn(programPath(), process.argv.slice(2), { stdio: "inherit" });
  child.on("error", fail);
  child.on("exit", (status, signal) => {
    process.exit(signal ? STATUS_OF_SIGNALS + constants.signals[signal] : (status ?? STATUS_OF_REFUSAL));
  });
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  // A terminal sends Ctrl-C to the program as well, which takes a second one as an order to quit at once.
  const delay = [0, 1, 2].some(isatty) ? MILLISECONDS_TO_STOP : 0;
  process.on("SIGINT", () => setTimeout(() => child.kill("SIGINT"), delay));
}

try {
  run();
} catch (error) {
  fail(error);
}
