// Fetches the job that the address names, and shows it.

import { getBytes, getInspection, getJob, pictureUrl } from "./api.js";
import { byId, find, make } from "./dom.js";
import { InspectionView } from "./inspection.js";
import { addZoom } from "./paper.js";
import { origin } from "./rail.js";
import { currentRoute, linkTo, showList } from "./route.js";

/** @import { Job } from "./shapes.js" */

const printer = find("printer", HTMLSelectElement);
const beside = find("beside", HTMLSelectElement);

/** @type {InspectionView | null} */
let view = null;
/** Who sent the job on show. */
let source = "";

/**
 * @param {HTMLSelectElement} select
 * @param {string[]} names
 * @param {string} chosen
 */
function offer(select, names, chosen) {
  select.replaceChildren(...names.map((name) => make("option", { value: name }, name || "nothing")));
  select.value = chosen;
}

/**
 * Shows a job, unless the address has moved on by the time that it is ready.
 * @param {import("./route.js").Route} route
 * @param {string[]} printers
 */
export async function inspect(route, printers) {
  const address = location.hash;
  const [job, bytes] = await Promise.all([getJob(route.job), getBytes(route.job)]);
  // A spooled job may be from a printer file that this run does not have.
  const first = route.printer ?? (printers.includes(job.printer) ? job.printer : (printers[0] ?? ""));
  const names = route.beside ? [first, route.beside] : [first];
  const inspections = await Promise.all(names.map((name) => getInspection(job.id, name)));
  if (address !== location.hash) return;

  const opening = byId("inspector").hidden;
  byId("list").hidden = true;
  byId("inspector").hidden = false;
  offer(printer, printers, first);
  offer(beside, ["", ...printers], route.beside ?? "");
  byId("title").replaceChildren(`Job ${job.id} `, make("span", {}, origin(job)));
  source = job.source;
  view = new InspectionView(job, bytes, inspections, {
    bytes: `/api/jobs/${job.id}.bin`,
    picture: (name) => pictureUrl(job, name),
  });
  if (opening) byId("title").focus();
  const asked = [...view.findings.values()][route.diagnostic ?? -1];
  asked?.focus();
  asked?.click();
}

/** @returns {number} The id of the job that was on show, or 0. */
export function closeInspector() {
  const id = view?.job.id ?? 0;
  view = null;
  byId("inspector").hidden = true;
  byId("list").hidden = false;
  return id;
}

/**
 * Moves on to the next print of a watched capture.
 * @param {Job[]} jobs
 */
export function follow(jobs) {
  if (!view) return;
  const next = jobs.find((job) => job.source === source && source.startsWith("watch "));
  const route = currentRoute();
  if (next && route) location.replace(linkTo({ ...route, job: next.id, diagnostic: undefined }));
}

export function startInspector() {
  addZoom(byId("sheet-zoom"), byId("sheets"), 1);
  // It scrolls, so the keyboard must be able to reach it.
  byId("sheets").tabIndex = 0;
  const choose = () => {
    if (view) location.replace(linkTo({ job: view.job.id, printer: printer.value, beside: beside.value }));
  };
  printer.onchange = choose;
  beside.onchange = choose;
  byId("back").onclick = showList;
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !document.querySelector("dialog[open]")) showList();
    else view?.pressKey(event);
  });
}
