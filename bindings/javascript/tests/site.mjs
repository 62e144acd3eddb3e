// A folder on a web server with nothing behind it, and a browser to open it in.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

/** Like many servers, it has no type for WebAssembly. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
/** The site is not at the server's root. */
const PREFIX = "/some/where/";

export function startBrowser() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Opens a folder's index.html. The test fails if the page throws, or asks for anything but the folder's files. */
export async function openSite(context, browser, folder, screen = {}) {
  /** The gzipped size of each file that was fetched. */
  const downloads = new Map();
  const faults = [];
  const server = createServer((request, response) => {
    const name = request.url.slice(PREFIX.length) || "index.html";
    if (!request.url.startsWith(PREFIX) || !existsSync(join(folder, name))) return response.writeHead(404).end();
    const body = gzipSync(readFileSync(join(folder, name)));
    downloads.set(name, body.length);
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(200, { "Content-Type": type, "Content-Encoding": "gzip" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}${PREFIX}`;

  const page = await browser.newPage(screen);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  page.on("request", (request) => {
    const isFile = request.url().startsWith(url) && !request.url().includes("?") && request.method() === "GET";
    if (!isFile && !request.url().startsWith("blob:")) faults.push(request.url());
  });
  context.after(async () => {
    await page.close();
    server.closeAllConnections();
    server.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return { page, downloads };
}

export const total = (downloads) => [...downloads.values()].reduce((sum, size) => sum + size, 0);
