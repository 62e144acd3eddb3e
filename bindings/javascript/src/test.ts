// `tallyroll/test`: golden tests for node:test, Vitest, Jest and any other runner. `tallyroll check` does the work.

import { AssertionError } from "node:assert";
import { spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { jobOf, objectOf, typeOf } from "./arguments.js";
import { LimitError, TallyrollError } from "./errors.js";
import { programPath } from "./program.js";
import type { Job, SharedOptions } from "./types.js";

export { programPath };

/** The options of `tallyroll check`. */
export interface CheckOptions extends SharedOptions {
  /** Printers, printer files or patterns such as "epson-*". Each printer has a golden of its own. */
  printer?: string | readonly string[] | undefined;
  /** Regular expressions. The text and the symbols that match may change. */
  ignore?: string | RegExp | readonly (string | RegExp)[] | undefined;
  /** Rectangles that are not compared, as "WxH+X+Y". "WxH+X-Y" counts from the bottom. */
  masks?: string | readonly string[] | undefined;
  /** The path of a file that holds the NV memory at power-on. */
  nv?: string | undefined;
  /** The paths of pictures to store in NV memory first, by key. */
  logos?: Record<string, string> | undefined;
  denyWarnings?: boolean | undefined;
  /** The folder for pictures of failures. */
  diffs?: string | undefined;
  /** Whether to write a golden that is missing or differs. The default is the variable TALLYROLL_UPDATE. */
  update?: boolean | undefined;
}

const FLAGS: Record<keyof CheckOptions, { flag: string; type: "String" | "Number" | "Boolean" }> = {
  printer: { flag: "--printer", type: "String" },
  ignore: { flag: "--ignore", type: "String" },
  masks: { flag: "--mask", type: "String" },
  typeface: { flag: "--typeface", type: "String" },
  multibyte: { flag: "--multibyte", type: "String" },
  nv: { flag: "--nv", type: "String" },
  logos: { flag: "--logo", type: "String" },
  markPitch: { flag: "--mark-pitch", type: "Number" },
  maxPaper: { flag: "--max-paper", type: "Number" },
  input: { flag: "--input", type: "String" },
  denyWarnings: { flag: "--deny-warnings", type: "Boolean" },
  diffs: { flag: "--diffs", type: "String" },
  update: { flag: "--update", type: "Boolean" },
};

const STATUS_OF_FAILURE = 1;
const MOST_OUTPUT_BYTES = 64 << 20;

/**
 * Asserts that a job prints as the PNG at `golden`, dot for dot. A failure shows the changed lines.
 *
 * Run the tests once with TALLYROLL_UPDATE=1 to write the goldens.
 */
export function assertReceipt(job: Job, golden: string | URL, options: CheckOptions = {}): void {
  const input = jobOf(job, objectOf("the options", options).input);
  const path = typeof golden === "string" ? golden : fileURLToPath(String(golden));
  const place = [`--snapshots=${dirname(path)}`, `--name=${basename(path, ".png")}`];
  const run = spawnSync(programPath(), ["check", "-", "--runner=node", ...place, ...flagsOf(options)], {
    input,
    encoding: "utf8",
    maxBuffer: MOST_OUTPUT_BYTES,
    // The message goes into an error, where colours and annotations would only be noise.
    env: { ...process.env, NO_COLOR: "1", GITHUB_ACTIONS: "" },
  });
  if (run.status === 0) {
    for (const note of run.stdout.match(/(?<=^NOTE ).*/gm) ?? []) process.emitWarning(note, "ReceiptWarning");
    return;
  }
  if (run.status === null) throw new TallyrollError(`cannot run tallyroll: ${run.error?.message ?? run.signal}`);
  const message = `${run.stdout}${run.stderr}`.trim().replace(/^error: /, "");
  if (run.status === STATUS_OF_FAILURE) throw new AssertionError({ message, stackStartFn: assertReceipt });
  throw message.includes("limit-exceeded") ? new LimitError(message) : new TallyrollError(message);
}

function flagsOf(options: CheckOptions): string[] {
  const given = {
    ...options,
    input: options.input === "auto" ? undefined : (options.input ?? "raw"),
    update: options.update ?? /^(1|true|yes)$/i.test(process.env.TALLYROLL_UPDATE?.trim() ?? ""),
    ignore: [options.ignore ?? []].flat().map(patternOf),
    logos: Object.entries(objectOf("logos", options.logos ?? {})).map(([key, path]) => `${key}=${path}`),
  };
  return Object.entries(given).flatMap(([name, values]) => {
    if (!Object.hasOwn(FLAGS, name)) {
      throw new TypeError(`"${name}" is not an option here; use one of ${Object.keys(FLAGS).join(", ")}`);
    }
    const { flag, type } = FLAGS[name as keyof CheckOptions];
    return [values ?? []].flat().flatMap((value: unknown) => {
      if (typeOf(value) !== type) throw new TypeError(`${name} must be a ${type.toLowerCase()}, not ${typeOf(value)}`);
      if (type === "Boolean") return value ? [flag] : [];
      return [`${flag}=${value}`];
    });
  });
}

function patternOf(pattern: string | RegExp): unknown {
  if (typeOf(pattern) !== "RegExp") return pattern;
  const { source, ignoreCase } = pattern as RegExp;
  return ignoreCase ? `(?i)${source}` : source;
}
