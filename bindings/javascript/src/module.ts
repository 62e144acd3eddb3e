// One WebAssembly module, which is loaded at its first call, and the fonts that it has asked for.

import { LimitError, TallyrollError } from "./errors.js";
import type * as Generated from "./generated/small/glue.js";
import type { FileBytes, Printer, Printout } from "./types.js";

/** What wasm-bindgen makes of bindings/wasm. */
type Glue = typeof Generated;
export type Read = (file: string) => Promise<FileBytes>;

export interface Call {
  job: Uint8Array;
  nv: Uint8Array | undefined;
  logos: [key: string, picture: Uint8Array][];
  options: string;
  withSteps: boolean;
}

interface Answer {
  printout: Printout;
  /** The message of the limit that ended the job early. */
  limit: string | undefined;
}

/** The small module lacks what a call needs. */
export class LeftOut extends Error {}

export class Module {
  readonly #glue: Glue;
  readonly #file: string;
  readonly #read: Read;
  /** The files that are loaded or on their way. */
  readonly #loads = new Map<string, Promise<void>>();

  constructor(glue: Glue, file: string, read: Read) {
    this.#glue = glue;
    this.#file = file;
    this.#read = read;
  }

  async printers(): Promise<Printer[]> {
    await this.#load(this.#file);
    return JSON.parse(this.#glue.printers());
  }

  async print(call: Call): Promise<Printout> {
    await this.#load(this.#file);
    for (;;) {
      const { printout, limit } = this.#guarded(() => answer(this.#glue, call));
      // A job that lacked a font is printed again once the font is here.
      const fonts = this.#glue.takeWantedFonts();
      if (fonts.length > 0) await Promise.all(fonts.map((font) => this.#load(font)));
      else if (limit) throw new LimitError(limit, printout);
      else return printout;
    }
  }

  #load(file: string): Promise<void> {
    let load = this.#loads.get(file);
    if (!load) {
      load = this.#install(file);
      this.#loads.set(file, load);
      // The network may be back for the next call.
      load.catch(() => this.#loads.delete(file));
    }
    return load;
  }

  async #install(file: string): Promise<void> {
    const bytes = await this.#read(file);
    if (file === this.#file) await this.#glue.default({ module_or_path: await WebAssembly.compile(bytes) });
    else this.#guarded(() => this.#glue.supplyFont(file, bytes));
  }

  #guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof this.#glue.Refusal) throw errorOf(thrown);
      this.#restart();
      throw new TallyrollError("the printer ran out of memory, or met a bug in Tallyroll", { cause: thrown });
    }
  }

  /** A module that stopped in the middle of a call cannot be trusted. A new one has no fonts. */
  #restart(): void {
    this.#glue.__wbg_reset_state();
    for (const file of this.#loads.keys()) {
      if (file !== this.#file) this.#loads.delete(file);
    }
  }
}

function answer(glue: Glue, call: Call): Answer {
  const request = new glue.Request();
  if (call.nv) request.setNv(call.nv);
  for (const [key, picture] of call.logos) request.addLogo(key, picture);
  const rendered = request.print(call.job, call.options, call.withSteps);
  const { limit, ...report } = JSON.parse(rendered.takeJson());
  const pictures = report.pictures.map((size: object, index: number) => ({ png: rendered.takePng(index), ...size }));
  const printout = { ...pictures[0], ...report, pictures, job: rendered.takeBytes(), nv: rendered.takeNv() };
  rendered.free();
  return { printout, limit };
}

function errorOf(refusal: Generated.Refusal): Error {
  const { kind, message } = refusal;
  refusal.free();
  if (kind === "type") return new TypeError(message);
  if (kind === "left-out") return new LeftOut(message);
  return kind === "limit" ? new LimitError(message) : new TallyrollError(message);
}
