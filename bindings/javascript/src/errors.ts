// The errors. An argument of the wrong type gives JavaScript's own TypeError.

import type { Printout } from "./types.js";

/** Something cannot be used, such as an unknown printer or a damaged capture. The message says what to do. */
export class TallyrollError extends Error {
  override name = "TallyrollError";
}

/** A job or a file is too large. */
export class LimitError extends TallyrollError {
  override name = "LimitError";
  /** What was printed before the limit, if the job had started. */
  declare readonly printout: Printout | undefined;

  constructor(message: string, printout?: Printout) {
    super(message);
    // A log of the error should not list the whole job.
    Object.defineProperty(this, "printout", { value: printout, enumerable: false });
  }
}
