// An opened file, as text that can be edited.

/** A text area becomes slow with more. */
const MOST_BYTES = 100_000;
const BYTES_ON_A_LINE = 16;
const LINE_ENDS_AND_TAB = [0x09, 0x0a, 0x0d];

/**
 * @param {Uint8Array} bytes
 * @returns {string | null} Null if the file is large, or is not plain text.
 */
export function textOf(bytes) {
  if (bytes.length > MOST_BYTES || bytes.some((byte) => byte < 0x20 && !LINE_ENDS_AND_TAB.includes(byte))) return null;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/**
 * The job in hex, with each command starting a line. Empty if the job is large.
 * @param {import("./tallyroll/tallyroll.js").Inspection} inspection
 */
export function hexOf({ job, steps }) {
  if (job.length > MOST_BYTES) return "";
  const starts = new Set(steps.map(({ offset }) => offset));
  /** @type {string[][]} */
  const lines = [];
  for (const [offset, byte] of job.entries()) {
    const digits = byte.toString(16).toUpperCase().padStart(2, "0");
    const line = lines.at(-1);
    if (line && line.length < BYTES_ON_A_LINE && !starts.has(offset)) line.push(digits);
    else lines.push([digits]);
  }
  return lines.map((line) => line.join(" ")).join("\n");
}
