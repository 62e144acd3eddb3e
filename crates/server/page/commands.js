// A job's commands in the inspector, a row each, with the bytes of those pointed at.

import { WORST_FIRST } from "./diagnostics.js";
import { byId, counted, make } from "./dom.js";
import { overlap } from "./sheet.js";

/** @import { Inspection, Span, Step } from "./shapes.js" */

/** @type {Record<string, number>} */
const MOVES = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity };

const list = byId("steps");

export class Commands {
  /**
   * @param {Inspection} inspection
   * @param {Uint8Array} bytes
   * @param {(span: Span | null, keep: boolean) => void} point Hears what is under the pointer, and of choices.
   */
  constructor({ steps, diagnostics }, bytes, point) {
    this.steps = steps;
    this.bytes = bytes;
    this.point = point;
    /** @type {HTMLElement[]} */
    this.lit = [];
    this.current = -1;
    this.rows = steps.map((step, index) => {
      const raised = diagnostics.filter((diagnostic) => diagnostic.length > 0 && overlap(diagnostic, step));
      const tone = WORST_FIRST.find((severity) => raised.some((diagnostic) => diagnostic.severity === severity));
      const row = make("div", { className: `step ${tone ?? ""}`, id: `step-${index}`, role: "option" });
      const name = step.mnemonic ? [make("b", {}, step.mnemonic), " "] : [];
      const effect = step.effect ? [" ", make("i", {}, `→ ${step.effect}`)] : [];
      row.append(
        make("span", {}, String(step.offset)),
        make("span", {}, this.hex(step, 5)),
        make("span", { className: step.mnemonic ? "" : "words" }, ...name, step.meaning.slice(0, 200), ...effect),
      );
      row.onpointermove = () => point(step, false);
      row.onclick = () => point(step, true);
      return row;
    });
    list.replaceChildren(...this.rows);
    list.onpointerleave = () => point(null, false);
    list.onkeydown = (event) => this.pressKey(event);
  }

  /** @param {KeyboardEvent} event */
  pressKey(event) {
    const move = MOVES[event.key];
    if (move === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    // A screen reader speaks the chosen command only while the list has the focus.
    list.focus({ preventScroll: true });
    const index = Math.min(Math.max(this.current + move, 0), this.steps.length - 1);
    this.point(this.steps[index] ?? null, true);
  }

  /**
   * @param {Span} span
   * @param {number} most
   */
  hex({ offset, length }, most) {
    const shown = [...this.bytes.subarray(offset, offset + Math.min(length, most))];
    const digits = shown.map((byte) => byte.toString(16).toUpperCase().padStart(2, "0"));
    return digits.join(" ") + (length > most ? " …" : "");
  }

  /**
   * @param {Span | null} span
   * @param {boolean} reveal
   */
  mark(span, reveal) {
    for (const row of this.lit) {
      row.classList.remove("lit");
      row.ariaSelected = null;
    }
    const indices = this.steps.flatMap((step, index) => (span && overlap(step, span) ? [index] : []));
    this.lit = indices.flatMap((index) => this.rows[index] ?? []);
    for (const row of this.lit) {
      row.classList.add("lit");
      row.ariaSelected = "true";
    }
    this.current = indices[0] ?? -1;
    list.setAttribute("aria-activedescendant", this.lit[0]?.id ?? "");
    if (reveal) this.lit[0]?.scrollIntoView({ block: "nearest" });
    byId("readout").replaceChildren(...this.describe(span, this.steps[this.current]));
  }

  /**
   * @param {Span | null} span
   * @param {Step | undefined} step
   */
  describe(span, step) {
    if (!span)
      return ["Point at the paper or at a command to see the other. The arrow keys step through the commands."];
    const what = step ? `: ${[step.mnemonic, step.meaning].filter(Boolean).join(" ")}` : "";
    return [
      make("b", {}, `${counted(span.length, "byte")} at ${span.offset}${what}`),
      make("code", {}, this.hex(span, 45)),
    ];
  }
}
