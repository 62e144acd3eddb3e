// Starts the page, and keeps it in step with the printer.

import { getFeed, getSetup } from "./api.js";
import { showDisconnected, showState, startControls } from "./controls.js";
import { byId, toast } from "./dom.js";
import { closeInspector, follow, inspect, startInspector } from "./inspector.js";
import { startIntake } from "./intake.js";
import { addJobs, focusJob, resetRail, searchText, startRail } from "./rail.js";
import { currentRoute, showList } from "./route.js";
import { showSetup } from "./welcome.js";

/** @type {string[]} */
let printers = [];

/** Ends the request that is being held, so that the list starts again with another search. */
let listening = new AbortController();

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

function showRoute() {
  const route = currentRoute();
  if (!route) return focusJob(closeInspector());
  inspect(route, printers).catch((error) => {
    toast(error);
    location.replace("#");
  });
}

/**
 * Shows a server from the start, and then its news. Each request is held until there is some.
 * @param {AbortSignal} signal
 */
async function listen(signal) {
  const search = searchText();
  const setup = await getSetup();
  let { news, jobs } = await getFeed({ search }, signal);
  const { run } = news;
  printers = setup.printers;
  showSetup(setup);
  resetRail(setup.dpi);
  showRoute();
  for (let fresh = false; news.run === run; fresh = true) {
    showState(news);
    addJobs(news, jobs, fresh);
    if (fresh) follow(jobs);
    // In a flood, drawing every batch would only slow the printer down.
    if (fresh && news.skipped) await pause(250);
    // A browser has six connections for all its tabs, so a hidden one does not hold any.
    while (document.hidden) await pause(100);
    const query = { run, revision: news.revision, after: news.newest ?? 0, search, wait: 20 };
    ({ news, jobs } = await getFeed(query, signal));
  }
}

startControls();
startRail(() => listening.abort());
startInspector();
startIntake();
byId("home").onclick = (event) => {
  event.preventDefault();
  showList();
};
addEventListener("hashchange", showRoute);
for (;;) {
  listening = new AbortController();
  await listen(listening.signal).catch(() => {
    if (listening.signal.aborted) return;
    showDisconnected();
    return pause(1000);
  });
}
