// Where to send jobs, and something to try.

import { byId, make, toast } from "./dom.js";
import { print } from "./intake.js";

/**
 * A receipt in commands that every model reads alike, whatever its language.
 * @param {number} columns
 */
function sample(columns) {
  /** @type {(left: string, right: string) => string} */
  const row = (left, right) => `${left.padEnd(columns - right.length)}${right}\n`;
  /** @param {string} text */
  const centred = (text) => `${text.padStart((columns + text.length) / 2)}\n`;
  const rule = `${"-".repeat(columns)}\n`;
  return [
    "\x1b@",
    centred("TALLYROLL"),
    centred("Click the paper to inspect it"),
    rule,
    row("2 x Flat white", "7.00"),
    row("1 x Cardamom bun", "3.80"),
    rule,
    row("TOTAL", "10.80"),
    "\n",
  ].join("");
}

/** @param {import("./api.js").Setup} setup */
export function showSetup({ printer, columns, has_fonts, host, port, serial, lpd }) {
  const name = host ?? location.hostname.replace(/^\[|\]$/g, "");
  const address = `${name.includes(":") ? `[${name}]` : name}:${port}`;
  byId("model").textContent = printer;
  byId("address").textContent = address;

  const destinations = {
    "Raw TCP": address,
    Serial: serial,
    LPD: lpd,
    "ePOS-Print": location.host,
    "HTTP POST": `${location.origin}/api/jobs`,
    Model: printer,
  };
  byId("destinations").replaceChildren(
    ...Object.entries(destinations).flatMap(([way, to]) => (to ? [make("dt", {}, way), make("dd", {}, to)] : [])),
  );
  byId("try-text").hidden = !has_fonts;
  const line = `echo 'Hello, paper' | nc -w1 ${name} ${port}`;
  byId("try-line").textContent = line;
  byId("copy").onclick = async () => {
    // Only a secure context has the clipboard. Elsewhere, the line is selected for the user to copy.
    getSelection()?.selectAllChildren(byId("try-line"));
    await navigator.clipboard?.writeText(line).then(() => toast("Copied."), toast);
  };
  byId("sample").onclick = () => print(sample(columns), "sample").catch(toast);
}
