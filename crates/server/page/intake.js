// Jobs from the page itself: files chosen or dropped, and text pasted.

import { postJob } from "./api.js";
import { byId, find, messageOf, toast } from "./dom.js";
import { startFiles } from "./files.js";
import { showList } from "./route.js";

/**
 * @param {BodyInit} body
 * @param {string} name
 */
export async function print(body, name) {
  const jobs = await postJob(body, name);
  if (jobs === "held") return toast("The printer is offline. It will print this when the fault is cleared.");
  if (!jobs.length) return toast("That printed nothing, so it is not listed.");
  showList();
  byId("desk").scrollTo(0, 0);
}

/** @param {Iterable<File>} files */
async function printFiles(files) {
  for (const file of [...files])
    await print(file, file.name).catch((error) => toast(`${file.name}: ${messageOf(error)}`));
}

function startPasting() {
  const dialog = find("paste", HTMLDialogElement);
  const text = find("pasted", HTMLTextAreaElement);
  /** @param {unknown} error */
  const open = (error = "") => {
    byId("paste-error").textContent = messageOf(error);
    if (!dialog.open) dialog.showModal();
  };
  const send = () => print(text.value, "pasted").then(() => dialog.close(), open);

  byId("open-paste").onclick = () => open();
  byId("cancel-paste").onclick = () => dialog.close();
  byId("print-paste").onclick = send;
  text.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) send();
  };
  document.addEventListener("paste", ({ clipboardData, target }) => {
    const isForAField = target instanceof Element && target.matches("#search, #paper-left");
    if (dialog.open || isForAField || !clipboardData) return;
    text.value = clipboardData.getData("text");
    if (clipboardData.files.length) printFiles(clipboardData.files);
    else if (text.value) send();
  });
}

export function startIntake() {
  startFiles(printFiles);
  startPasting();
}
