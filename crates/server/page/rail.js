// The list of jobs, newest first.

import { clearJobs, getFeed, pictureUrl } from "./api.js";
import { chips, describe, WORST_FIRST } from "./diagnostics.js";
import { byId, counted, find, make, toast } from "./dom.js";
import { addZoom, pictureIn } from "./paper.js";
import { linkTo } from "./route.js";

/** @import { News } from "./api.js" */
/** @import { Job } from "./shapes.js" */

const USUALLY_SHOWN = 48;
const DIAGNOSTICS_SHOWN = 3;
/** Half a metre. A runaway job would otherwise push all the others out of sight. */
const ROWS_SHOWN = 4000;

const rail = byId("rail");
let mostShown = USUALLY_SHOWN;
let listed = 0;

/** @param {Element | null} card */
const idOf = (card) => Number(card?.getAttribute("data-id") ?? 0);

export const newestId = () => idOf(rail.firstElementChild);

/** @param {Job} job */
export function origin({ time, source, length }) {
  return `${new Date(time).toLocaleTimeString()} · ${source.replace(/^(tcp .*):\d+$/, "$1")} · ${counted(length, "byte")}`;
}

/**
 * The first of each kind, worst first.
 * @param {Job} job
 */
function diagnosticsOf({ id, diagnostics }) {
  const kinds = diagnostics
    .filter((one, index) => diagnostics.findIndex(({ code }) => code === one.code) === index)
    .sort((a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity));
  const links = kinds.slice(0, DIAGNOSTICS_SHOWN).map((first) => {
    const href = linkTo({ job: id, diagnostic: diagnostics.indexOf(first) });
    const times = diagnostics.filter(({ code }) => code === first.code).length;
    return make("a", { className: `diagnostic ${first.severity}`, href }, ...describe(first, times));
  });
  if (kinds.length > links.length) {
    const others = `and ${counted(kinds.length - links.length, "other kind")}`;
    links.push(make("a", { className: "more", href: linkTo({ job: id }) }, others));
  }
  return links.length ? [make("ul", { className: "diagnostics" }, ...links.map((link) => make("li", {}, link)))] : [];
}

/**
 * @param {Job} job
 * @param {boolean} fresh
 */
function card(job, fresh) {
  const item = make("li", { className: fresh ? "job fresh" : "job" });
  item.dataset.id = String(job.id);
  item.onanimationend = () => item.classList.remove("fresh");
  const picture = pictureIn(item, pictureUrl(job, job.printer), job.pictures[0], job.text);
  const details = make("span", { className: "origin", title: origin(job) }, origin(job));
  const paper = make(
    "a",
    { className: "paper", href: linkTo({ job: job.id }), title: `Inspect job ${job.id}` },
    picture,
  );
  const { width, height } = job.pictures[0];
  if (height > ROWS_SHOWN) {
    picture.style.aspectRatio = `${width} / ${ROWS_SHOWN}`;
    paper.append(
      make("span", { className: "continued" }, `${(height / 8000).toFixed(1)} m in all: open it to see the rest`),
    );
  }
  item.append(
    make("header", { className: "caption" }, make("h3", {}, `Job ${job.id}`), ...chips(job), details),
    paper,
    ...diagnosticsOf(job),
  );
  return item;
}

function showCount() {
  byId("count").textContent = listed ? counted(listed, "job") : "No jobs";
  byId("welcome").hidden = listed > 0;
  byId("older").hidden = rail.childElementCount >= listed;
  find("clear", HTMLButtonElement).disabled = listed === 0;
}

export function emptyRail() {
  rail.replaceChildren();
  mostShown = USUALLY_SHOWN;
}

/**
 * @param {News} news
 * @param {Job[]} jobs Newer than any on show.
 * @param {boolean} fresh Whether they have only just printed.
 */
export function addJobs(news, jobs, fresh) {
  if (news.skipped || news.oldest === null) emptyRail();
  rail.prepend(...jobs.map((job) => card(job, fresh)));
  for (const [index, shown] of [...rail.children].entries()) {
    if (index >= mostShown || idOf(shown) < (news.oldest ?? 0)) shown.remove();
  }
  listed = news.count;
  showCount();
}

async function addOlder() {
  const before = idOf(rail.lastElementChild);
  const { jobs } = await getFeed({ before });
  if (before !== idOf(rail.lastElementChild)) return;
  rail.append(...jobs.map((job) => card(job, false)));
  mostShown += jobs.length;
  showCount();
  if (jobs[0]) focusJob(jobs[0].id);
}

/** @param {number} id */
export function focusJob(id) {
  const link = rail.querySelector(`[data-id="${id}"] .paper`);
  if (link instanceof HTMLElement) link.focus();
}

export function startRail() {
  addZoom(byId("rail-zoom"), rail, devicePixelRatio >= 1.5 ? 0.5 : 1);
  byId("older").onclick = () => addOlder().catch(toast);
  byId("clear").onclick = () => clearJobs().catch(toast);
}
