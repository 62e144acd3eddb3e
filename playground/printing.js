// Prints a capture in this page, and hands the result to the live page's inspector.

import { InspectionView } from "./page/inspection.js";
import { inspect, LimitError, printers } from "./tallyroll/tallyroll.js";

/** @import { Inspection } from "./tallyroll/tallyroll.js" */
/** @typedef {Inspection & {dpi: number | undefined}} Printed */

/** As for the live printer. A browser cannot show a much longer picture. */
const MOST_METRES = 25;
/** A line that starts as a command does in the manuals. */
const NOTATION = /^\s*(ESC|GS|FS|DLE) /m;

/** @type {ReturnType<typeof printers> | undefined} */
let known;
/** @type {InspectionView | null} */
let view = null;
/** @type {string[]} The object URLs on show, which hold memory until they are revoked. */
let urls = [];

/**
 * A job that meets a limit gives what it printed. Its diagnostics name the limit.
 * @param {Uint8Array | string} capture
 * @param {string} printer
 * @returns {Promise<Printed>}
 */
export async function print(capture, printer) {
  /** @param {string} input */
  const readAs = (input) =>
    inspect(capture, { printer, input, maxPaper: MOST_METRES }).catch((error) => {
      if (error instanceof LimitError && error.printout) return /** @type {Inspection} */ (error.printout);
      throw error;
    });
  let inspection = await readAs("auto");
  // Half-typed commands pass for plain text. The writer is better served by the place of the mistake.
  if (inspection.input === "raw" && typeof capture === "string" && NOTATION.test(capture)) {
    inspection = await readAs("spelt");
  }
  known ??= printers();
  return { ...inspection, dpi: (await known).find(({ name }) => name === printer)?.dpi };
}

/**
 * @param {BlobPart} bytes
 * @param {string} type
 */
function urlOf(bytes, type) {
  const url = URL.createObjectURL(new Blob([bytes], { type }));
  urls.push(url);
  return url;
}

/**
 * @param {Printed} first
 * @param {Printed[]} others The same job on other printers.
 */
export function show(first, others) {
  for (const url of urls) URL.revokeObjectURL(url);
  urls = [];
  const all = [first, ...others];
  const pictures = new Map(all.map(({ printer, png }) => [printer, urlOf(png, "image/png")]));
  view = new InspectionView(
    { ...first, id: 1, pictures: [first] },
    first.job,
    all.map((one) => ({ ...one, size: [one.width, one.height], faithful: true })),
    { bytes: urlOf(first.job, "application/octet-stream"), picture: (printer) => pictures.get(printer) ?? "" },
  );
}

/** @param {KeyboardEvent} event */
export const pressKey = (event) => view?.pressKey(event);
