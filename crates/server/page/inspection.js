// One job on one printer or two. Its paper, commands and diagnostics point at each other through spans of bytes.
// It is given all that it shows and fetches nothing, so it also works with no server behind it.

import { Commands } from "./commands.js";
import { describe } from "./diagnostics.js";
import { byId, find, make } from "./dom.js";
import { Sheet } from "./sheet.js";

/** @import { Inspection, Printout, Span } from "./shapes.js" */

/**
 * @typedef {object} Links
 * @property {string} bytes The URL of the job's bytes.
 * @property {(printer: string) => string} picture The URL of its picture on a printer.
 */

export class InspectionView {
  /**
   * @param {Printout} job
   * @param {Uint8Array} bytes
   * @param {Inspection[]} inspections
   * @param {Links} links
   */
  constructor(job, bytes, inspections, links) {
    this.job = job;
    this.bytes = bytes;
    this.links = links;
    /** @type {Span | null} What was clicked, and is shown whenever nothing else is pointed at. */
    this.kept = null;
    /** @type {Span | null} */
    this.shown = null;
    /** @type {Commands | null} */
    this.commands = null;
    /** @type {Map<Span, HTMLElement>} */
    this.findings = new Map();
    this.sheets = inspections.map(
      (one) => new Sheet(job, one, links.picture(one.printer), (span, keep) => this.point(span, keep, "paper")),
    );
    byId("sheets").replaceChildren(...this.sheets.map((sheet) => sheet.element));
    find("save-bin", HTMLAnchorElement).href = links.bytes;
    find("save-bin", HTMLAnchorElement).download = `job-${job.id}.bin`;

    byId("explained").hidden = inspections.length < 2;
    const choices = inspections.map((one, index) => {
      const choice = make("input", { type: "radio", name: "explained", checked: index === 0 });
      choice.onchange = () => this.explain(one);
      return make("label", {}, choice, one.printer);
    });
    byId("explained").replaceChildren(...choices);
    if (inspections[0]) this.explain(inspections[0]);
  }

  /**
   * Lets the arrow keys step through the commands wherever the focus is, unless it is on something that uses them.
   * @param {KeyboardEvent} event
   */
  pressKey(event) {
    const usesKeys = event.target instanceof Element && event.target.closest("input, select, pre, dialog, #sheets");
    if (!usesKeys && !event.defaultPrevented) this.commands?.pressKey(event);
  }

  /**
   * Fills the panel.
   * @param {Inspection} inspection
   */
  explain(inspection) {
    // Only the job's own report knows of the server's limits, and of what was still to come when the job ended.
    const { diagnostics, text } = inspection.printer === this.job.printer ? this.job : inspection;
    this.commands = new Commands({ ...inspection, diagnostics }, this.bytes, (span, keep) =>
      this.point(span, keep, "commands"),
    );
    this.findings.clear();
    const items = diagnostics.map((diagnostic) => {
      const button = make("button", { className: `diagnostic ${diagnostic.severity}` }, ...describe(diagnostic));
      button.onclick = () => this.point(diagnostic, true, "diagnostics");
      this.findings.set(diagnostic, button);
      return make("li", {}, button);
    });
    byId("findings").replaceChildren(
      ...(items.length ? items : [make("li", { className: "clean" }, "✓ No diagnostics")]),
    );
    byId("transcript").textContent = text;

    const caveats = [
      inspection.faithful ? "" : "Printed again, this job looks different, so the outlines may be out of place.",
      inspection.complete ? "" : "The job is long, and only its start is explained here. tallyroll dump lists it all.",
    ];
    byId("caveat").textContent = caveats.join(" ").trim();
    byId("caveat").hidden = !byId("caveat").textContent;
    find("save-png", HTMLAnchorElement).href = this.links.picture(inspection.printer);
    find("save-png", HTMLAnchorElement).download = `job-${this.job.id}-${inspection.printer}.png`;
    this.commands.mark(this.shown, true);
  }

  /**
   * Shows a span everywhere. Whatever the pointer is over does not scroll from under it.
   * @param {Span | null} span
   * @param {boolean} keep
   * @param {"paper" | "commands" | "diagnostics"} from
   */
  point(span, keep, from) {
    if (keep) this.kept = span;
    else if ((span ?? this.kept) === this.shown) return;
    this.shown = span ?? this.kept;
    for (const sheet of this.sheets) sheet.mark(this.shown, span !== null && from !== "paper");
    this.commands?.mark(this.shown, span !== null && (keep || from !== "commands"));
    for (const [diagnostic, button] of this.findings) button.ariaCurrent = String(diagnostic === this.kept);
  }
}
