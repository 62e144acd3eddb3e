// The playground: prints whatever is in the editor, or the file that was opened, whenever anything changes.

import { hexOf, textOf } from "./editing.js";
import { EXAMPLES } from "./examples.js";
import { byId, counted, find, make, messageOf } from "./page/dom.js";
import { startFiles } from "./page/files.js";
import { addZoom } from "./page/paper.js";
import { pressKey, print, show } from "./printing.js";
import { printers } from "./tallyroll/tallyroll.js";

/** A pause in typing that is long enough to print in. */
const TYPING_MILLISECONDS = 80;

const editor = find("commands", HTMLTextAreaElement);
const example = find("example", HTMLSelectElement);
const printer = find("printer", HTMLSelectElement);
const beside = find("beside", HTMLSelectElement);

/** @type {{name: string, bytes: Uint8Array} | null} Printed in place of the editor's text, until that is changed. */
let file = null;
/** Counts the calls of `refresh`, so that one that waited for a font does not replace a later one. */
let revision = 0;
let typingTimer = 0;

/** @param {unknown} error Null if there is none. */
function showRefusal(error) {
  byId("refusal").textContent = error === null ? "" : messageOf(error);
  byId("refusal").hidden = error === null;
  byId("reading").hidden = error !== null;
  byId("workspace").classList.toggle("stale", error !== null);
}

async function refresh() {
  revision += 1;
  const mine = revision;
  try {
    const names = [printer.value, beside.value].filter(Boolean);
    const [first, ...others] = await Promise.all(names.map((name) => print(file?.bytes ?? editor.value, name)));
    if (mine !== revision || !first) return;
    show(first, others);
    showRefusal(null);
    const label = file ? `${file.name}: ` : "";
    const form = first.input === "spelt" ? "commands" : first.input;
    byId("reading").textContent = `${label}${counted(first.job.length, "byte")}, read as ${form}`;
    if (file) editor.value = textOf(file.bytes) ?? hexOf(first);
  } catch (error) {
    if (mine === revision) showRefusal(error);
  }
}

/** @param {Iterable<File>} files Only the first is opened. */
async function open(files) {
  const [first] = files;
  if (!first) return;
  try {
    file = { name: first.name, bytes: new Uint8Array(await first.arrayBuffer()) };
  } catch (error) {
    return showRefusal(`${first.name}: ${messageOf(error)}`);
  }
  example.value = "";
  editor.value = textOf(file.bytes) ?? "";
  editor.placeholder = `${first.name} cannot be edited here.`;
  await refresh();
}

/** @param {string} text */
function replaceText(text) {
  editor.value = text;
  textChanged();
}

function textChanged() {
  file = null;
  editor.placeholder = 'ESC "@" "Hello" LF';
  if (editor.value !== EXAMPLES.find(({ name }) => name === example.value)?.commands) example.value = "";
  clearTimeout(typingTimer);
  typingTimer = window.setTimeout(refresh, TYPING_MILLISECONDS);
}

function showExample() {
  const chosen = EXAMPLES.find(({ name }) => name === example.value);
  if (!chosen) return;
  printer.value = chosen.printer ?? printer.options[0]?.value ?? "";
  beside.value = chosen.beside ?? "";
  replaceText(chosen.commands);
}

/** @param {ClipboardEvent} event */
function paste(event) {
  const { clipboardData, target } = event;
  if (clipboardData?.files.length) {
    event.preventDefault();
    open(clipboardData.files);
  } else if (target !== editor && clipboardData?.getData("text")) {
    replaceText(clipboardData.getData("text"));
  }
}

async function start() {
  const known = await printers();
  const choices = () => known.map(({ name, description }) => make("option", { value: name, title: description }, name));
  printer.replaceChildren(...choices());
  beside.replaceChildren(make("option", { value: "" }, "nothing"), ...choices());
  example.replaceChildren(
    ...EXAMPLES.map(({ name }) => make("option", { value: name }, name)),
    make("option", { value: "", hidden: true }, "Your own"),
  );

  example.onchange = showExample;
  printer.onchange = refresh;
  beside.onchange = refresh;
  editor.oninput = textChanged;
  document.addEventListener("paste", paste);
  addEventListener("keydown", (event) => event.target !== editor && pressKey(event));
  startFiles(open);
  // The reader may have typed while the printer was loading.
  if (editor.value) textChanged();
  else showExample();
}

addZoom(byId("sheet-zoom"), byId("sheets"), 1);
// It scrolls, so the keyboard must be able to reach it.
byId("sheets").tabIndex = 0;
await start().catch(showRefusal);
