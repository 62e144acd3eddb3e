// The printer's lamp and its faults.

import { putState } from "./api.js";
import { byId, counted, find, toast } from "./dom.js";

const sensors = find("sensors", HTMLFieldSetElement);
const paperLeft = find("paper-left", HTMLInputElement);
/** Whether the user has typed a length and not entered it yet. News must not overwrite that. */
let isEditingLength = false;

/**
 * @param {string} text
 * @param {string} tone
 */
function showStatus(text, tone) {
  const status = byId("status");
  status.className = `status ${tone}`;
  // A screen reader would repeat it at every job.
  if (status.textContent !== text) status.textContent = text;
}

/** @param {import("./api.js").News} news */
export function showState({ sensors: state, offline, held, trouble }) {
  sensors.disabled = false;
  for (const input of sensors.querySelectorAll("input")) input.checked = state[input.name] === input.value;
  if (!isEditingLength) {
    paperLeft.value = state.paper_left_mm === undefined ? "" : String(Math.ceil(Number(state.paper_left_mm)));
  }
  if (offline) showStatus(held ? `Offline, holding ${counted(held, "byte")}` : "Offline", "error");
  else if (state.paper === "low") showStatus("Paper low", "warning");
  else showStatus("Ready", "");
  if (byId("trouble-text").textContent === (trouble ?? "")) return;
  byId("trouble").hidden = !trouble;
  byId("trouble-text").textContent = trouble;
}

export function showDisconnected() {
  sensors.disabled = true;
  showStatus("Not running", "error");
}

export function startControls() {
  byId("dismiss").onclick = () => {
    byId("trouble").hidden = true;
  };
  paperLeft.oninput = () => {
    isEditingLength = true;
  };
  paperLeft.onchange = () => {
    isEditingLength = false;
    putState({ paper_left_mm: paperLeft.value === "" ? null : paperLeft.valueAsNumber }).catch(toast);
  };
  sensors.onchange = ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target === paperLeft) return;
    putState({ [target.name]: target.checked ? target.value : (target.dataset.off ?? "") }).catch(toast);
  };
}
