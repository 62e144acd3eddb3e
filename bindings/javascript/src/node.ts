// The package in Node.

import { readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Engine } from "./engine.js";
import { TallyrollError } from "./errors.js";
import type { Inspection, Job, Printer, Printout, RenderOptions } from "./types.js";

export { LimitError, TallyrollError } from "./errors.js";
export type * from "./types.js";

let chosenFolder: string | undefined;

const engine = new Engine(async (file) => readFileSync(join(chosenFolder ?? join(__dirname, "..", "browser"), file)));

/** Prints a job. Bad bytes reject nothing: they do what they do on paper, and are listed in `diagnostics`. */
export async function render(job: Job, options: RenderOptions = {}): Promise<Printout> {
  return engine.render(job, withPrinterFile(options));
}

/** Prints a job as `render` does, and also says what each command meant and did, as `tallyroll dump` does. */
export async function inspect(job: Job, options: RenderOptions = {}): Promise<Inspection> {
  return engine.inspect(job, withPrinterFile(options));
}

/** The built-in printers, the default first. */
export function printers(): Promise<Printer[]> {
  return engine.printers();
}

/** Names the folder of the `.wasm` and `.bin` files, for when a bundler has left them behind. */
export function loadFrom(folder: string | URL): void {
  chosenFolder = typeof folder === "string" ? folder : fileURLToPath(folder);
}

/** WebAssembly cannot open files. */
function withPrinterFile(options: RenderOptions): RenderOptions {
  const path = options?.printer;
  if (typeof path !== "string" || extname(path).toLowerCase() !== ".toml") return options;
  try {
    return { ...options, printer: { toml: readFileSync(path, "utf8"), name: basename(path, extname(path)) } };
  } catch (cause) {
    throw new TallyrollError(`${path}: cannot read the printer file; check the path`, { cause });
  }
}
