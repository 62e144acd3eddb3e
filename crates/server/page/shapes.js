// The shapes of a job's report. This file holds only types, and no browser loads it.

/**
 * @typedef {{offset: number, length: number}} Span
 * @typedef {"note" | "warning" | "error"} Severity
 * @typedef {Span & {code: string, severity: Severity, message: string, hint: string}} Diagnostic
 * @typedef {Span & {mnemonic: string, meaning: string, effect: string, diagnostics: string[]}} Step
 * @typedef {Span & {box: [number, number, number, number]}} Placement
 * @typedef {{printer: string, text: string, diagnostics: Diagnostic[], events: {kind: string}[]}} Report
 * @typedef {{width: number, height: number}} Picture
 * @typedef {Report & {id: number, pictures: [Picture]}} Printout
 * @typedef {Printout & {source: string, time: number, length: number}} Job
 *
 * @typedef {object} Reprint
 * @property {[number, number]} size
 * @property {number} [dpi] The printer's resolution.
 * @property {boolean} faithful Whether printing the job again gave the same picture.
 * @property {boolean} complete Whether all its steps and placements are here.
 *
 * @typedef {Report & Reprint & {steps: Step[], placements: Placement[]}} Inspection
 */

export {};
