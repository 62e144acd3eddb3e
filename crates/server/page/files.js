// Files that are chosen with the button or dropped on the page.

import { byId, find } from "./dom.js";

/** @param {(files: Iterable<File>) => Promise<void>} onFiles */
export function startFiles(onFiles) {
  const chooser = find("file", HTMLInputElement);
  byId("open-file").onclick = () => chooser.click();
  chooser.onchange = async () => {
    await onFiles(chooser.files ?? []);
    chooser.value = "";
  };
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").hidden = false;
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) byId("drop").hidden = true;
  });
  addEventListener("drop", (event) => {
    byId("drop").hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onFiles(event.dataTransfer.files);
  });
}
