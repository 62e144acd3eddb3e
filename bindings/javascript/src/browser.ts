// The package in a browser or a worker. It has the same exports as node.ts, which documents them.

import { Engine } from "./engine.js";
import { TallyrollError } from "./errors.js";
import type * as InNode from "./node.js";
import type { FileBytes } from "./types.js";

export { LimitError, TallyrollError } from "./errors.js";

/** A bundler copies the files that it finds named in exactly this way. */
const FILES: Record<string, () => URL> = {
  "tallyroll.wasm": () => new URL("./tallyroll.wasm", import.meta.url),
  "tallyroll-full.wasm": () => new URL("./tallyroll-full.wasm", import.meta.url),
  "wide-24x24.bin": () => new URL("./wide-24x24.bin", import.meta.url),
  "wide-16x16.bin": () => new URL("./wide-16x16.bin", import.meta.url),
  "narrow-9x17.bin": () => new URL("./narrow-9x17.bin", import.meta.url),
  "narrow-8x16.bin": () => new URL("./narrow-8x16.bin", import.meta.url),
  "narrow-9x24.bin": () => new URL("./narrow-9x24.bin", import.meta.url),
  "narrow-16x18.bin": () => new URL("./narrow-16x18.bin", import.meta.url),
};

let chosenFolder: string | undefined;

async function download(file: string): Promise<FileBytes> {
  const url = chosenFolder === undefined ? (FILES[file]?.() ?? file) : chosenFolder + file;
  const failure = (cause: unknown) =>
    new TallyrollError(`cannot load ${url}: ${cause}; serve that file, or name its folder with loadFrom()`);
  const response = await fetch(url).catch((cause) => Promise.reject(failure(cause)));
  if (!response.ok) throw failure(`status ${response.status}`);
  // The server of a single-page application answers any unknown address with its page.
  if (response.headers.get("content-type")?.startsWith("text/html")) throw failure("the server sent a web page");
  return new Uint8Array(await response.arrayBuffer());
}

const engine = new Engine(download);

export const render: typeof InNode.render = async (job, options = {}) => engine.render(job, options);
export const inspect: typeof InNode.inspect = async (job, options = {}) => engine.inspect(job, options);
export const printers: typeof InNode.printers = () => engine.printers();

export const loadFrom: typeof InNode.loadFrom = (folder) => {
  chosenFolder = String(folder).replace(/\/?$/, "/");
};
