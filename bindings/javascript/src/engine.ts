// The printer in WebAssembly. Node and browsers differ only in how they read its files.

import { bytesOf, jobOf, objectOf, typeOf } from "./arguments.js";
import * as full from "./generated/full/glue.js";
import * as small from "./generated/small/glue.js";
import { type Call, LeftOut, Module, type Read } from "./module.js";
import type { Inspection, Job, Printer, Printout, RenderOptions } from "./types.js";

export class Engine {
  /** All that most pages download. It lacks logos, the paper style, printer files and ePOS-Print XML. */
  readonly #small: Module;
  readonly #full: Module;

  constructor(read: Read) {
    this.#small = new Module(small, "tallyroll.wasm", read);
    // Both have the same exports, but TypeScript tells their classes apart.
    this.#full = new Module(full as unknown as typeof small, "tallyroll-full.wasm", read);
  }

  render(job: Job, options: RenderOptions): Promise<Printout> {
    return this.#print(job, options, false);
  }

  inspect(job: Job, options: RenderOptions): Promise<Inspection> {
    return this.#print(job, options, true) as Promise<Inspection>;
  }

  printers(): Promise<Printer[]> {
    return this.#small.printers();
  }

  async #print(job: Job, options: RenderOptions, withSteps: boolean): Promise<Printout> {
    const call = callOf(job, options, withSteps);
    // These are known before the small module is downloaded in vain.
    if (call.logos.length > 0 || options.style === "paper" || typeOf(options.printer) === "Object") {
      return this.#full.print(call);
    }
    try {
      return await this.#small.print(call);
    } catch (error) {
      if (error instanceof LeftOut) return this.#full.print(call);
      throw error;
    }
  }
}

function callOf(job: Job, options: RenderOptions, withSteps: boolean): Call {
  const { nv, logos, ...plain } = objectOf("the options", options);
  return {
    job: jobOf(job, plain.input),
    nv: nv === undefined || nv === null ? undefined : bytesOf("nv", nv),
    logos: Object.entries(objectOf("logos", logos ?? {})).map(([key, picture]) => [key, bytesOf("a logo", picture)]),
    options: JSON.stringify(plain, keepWrongValues),
    withSteps,
  };
}

/** JSON would drop these values, and the mistake with them. */
function keepWrongValues(name: string, value: unknown): unknown {
  const isLost = typeof value === "number" ? !Number.isFinite(value) : ["function", "symbol"].includes(typeof value);
  if (isLost) throw new TypeError(`${name} cannot be ${typeof value === "number" ? value : `a ${typeof value}`}`);
  return value;
}
