// The list of jobs, newest first.

import { clearJobs, getFeed, pictureUrl } from "./api.js";
import { chips, describe, WORST_FIRST } from "./diagnostics.js";
import { byId, counted, find, make, toast } from "./dom.js";
import { addZoom, millimetres, pictureIn } from "./paper.js";
import { linkTo } from "./route.js";

/** @import { News } from "./api.js" */
/** @import { Job } from "./shapes.js" */

const USUALLY_SHOWN = 48;
const DIAGNOSTICS_SHOWN = 3;
/** Half a metre. A runaway job would otherwise push all the others out of sight. */
const ROWS_SHOWN = 4000;

/** The list waits for this long a pause in the typing before it searches. */
const TYPING_PAUSE_MS = 150;

const rail = byId("rail");
const search = find("search", HTMLInputElement);
let mostShown = USUALLY_SHOWN;
let listed = 0;
let dpi = 0;
/** Whether there are jobs older than those on show. */
let hasOlder = false;

/** @param {Element | null} card */
const idOf = (card) => Number(card?.getAttribute("data-id") ?? 0);

export const searchText = () => search.value.trim();

/** @param {Job} job */
export function origin({ time, source, length }) {
  return `${new Date(time).toLocaleTimeString()} · ${source.replace(/^((?:tcp|lpd) \S*):\d+/, "$1")} · ${counted(length, "byte")}`;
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
    const metres = (millimetres(height, dpi) / 1000).toFixed(1);
    paper.append(make("span", { className: "continued" }, `${metres} m in all: open it to see the rest`));
  }
  item.append(
    make("header", { className: "caption" }, make("h3", {}, `Job ${job.id}`), ...chips(job), details),
    paper,
    ...diagnosticsOf(job),
  );
  return item;
}

function showCount() {
  const shown = rail.childElementCount;
  const matching = searchText() ? `${shown}${hasOlder ? "+" : ""} of ` : "";
  byId("count").textContent = listed ? matching + counted(listed, "job") : "No jobs";
  byId("no-match").hidden = listed === 0 || shown > 0;
  byId("welcome").hidden = listed > 0;
  byId("older").hidden = !hasOlder || shown >= listed;
  find("clear", HTMLButtonElement).disabled = listed === 0;
}

/** @param {number} resolution The printer's, in dots per inch. */
export function resetRail(resolution) {
  dpi = resolution;
  emptyRail();
}

function emptyRail() {
  rail.replaceChildren();
  mostShown = USUALLY_SHOWN;
  hasOlder = false;
}

/**
 * @param {News} news
 * @param {Job[]} jobs Newer than any on show.
 * @param {boolean} fresh Whether they have only just printed.
 */
export function addJobs(news, jobs, fresh) {
  if (news.skipped || news.oldest === null) emptyRail();
  rail.prepend(...jobs.map((job) => card(job, fresh)));
  hasOlder ||= news.skipped || rail.childElementCount > mostShown;
  for (const [index, shown] of [...rail.children].entries()) {
    if (index >= mostShown || idOf(shown) < (news.oldest ?? 0)) shown.remove();
  }
  listed = news.count;
  showCount();
}

async function addOlder() {
  const before = idOf(rail.lastElementChild);
  const { news, jobs } = await getFeed({ before, search: searchText() });
  if (before !== idOf(rail.lastElementChild)) return;
  rail.append(...jobs.map((job) => card(job, false)));
  mostShown += jobs.length;
  hasOlder = news.skipped;
  showCount();
  if (jobs[0]) focusJob(jobs[0].id);
}

/** @param {number} id */
export function focusJob(id) {
  const link = rail.querySelector(`[data-id="${id}"] .paper`);
  if (link instanceof HTMLElement) link.focus();
}

/** @param {() => void} onSearch Is called when the words to search for have changed. */
export function startRail(onSearch) {
  let typing = 0;
  search.oninput = () => {
    clearTimeout(typing);
    typing = window.setTimeout(onSearch, TYPING_PAUSE_MS);
  };
  addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof Element && event.target.matches("input, textarea");
    if (event.key !== "/" || isTyping || byId("list").hidden) return;
    event.preventDefault();
    search.focus();
  });
  addZoom(byId("rail-zoom"), rail, devicePixelRatio >= 1.5 ? 0.5 : 1);
  byId("older").onclick = () => addOlder().catch(toast);
  byId("clear").onclick = () => clearJobs().catch(toast);
}
