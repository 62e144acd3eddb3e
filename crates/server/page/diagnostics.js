// Diagnostics, as the list and the inspector both show them.

import { counted, make } from "./dom.js";

/** @import { Diagnostic, Report, Severity } from "./shapes.js" */

/** @type {Severity[]} */
export const WORST_FIRST = ["error", "warning", "note"];

/**
 * The contents of a link or button of the class `diagnostic`.
 * @param {Diagnostic} diagnostic
 * @param {number} times
 */
export function describe({ code, severity, offset, message, hint }, times = 1) {
  const where = `${severity} at byte ${offset}${times > 1 ? `, and ${times - 1} more` : ""}`;
  return [
    make("span", {}, make("code", {}, code), " ", make("small", {}, where)),
    make("span", {}, message),
    make("span", { className: "hint" }, hint),
  ];
}

/**
 * What a job did and how much went wrong, at a glance.
 * @param {Report} report
 */
export function chips({ diagnostics, events }) {
  const done = ["drawer", "buzzer"].filter((kind) => events.some((event) => event.kind === kind));
  const wrong = WORST_FIRST.flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count ? [make("span", { className: `chip ${severity}` }, counted(count, severity))] : [];
  });
  return [...done.map((kind) => make("span", { className: "chip" }, kind)), ...wrong];
}
