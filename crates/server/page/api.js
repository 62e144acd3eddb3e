// The server's routes, and the shapes of their answers.

/** @import { Inspection, Job } from "./shapes.js" */

/**
 * @typedef {object} Setup
 * @property {string} printer
 * @property {number} columns
 * @property {number} dpi
 * @property {boolean} has_fonts False for a printer that takes only pictures.
 * @property {string[]} printers
 * @property {string | null} host Null if the printer listens on every address.
 * @property {number} port
 * @property {string | null} serial
 * @property {string | null} lpd
 *
 * @typedef {object} News
 * @property {number} run
 * @property {number} revision
 * @property {Record<string, string | number>} sensors
 * @property {boolean} offline
 * @property {number} held
 * @property {string | null} trouble
 * @property {number} count
 * @property {number | null} oldest
 * @property {number | null} newest
 * @property {boolean} skipped Whether there were more jobs than came with it.
 */

/**
 * Rejects with the server's explanation if it refuses.
 * @param {string} path
 * @param {Record<string, string | number>} query
 * @param {RequestInit} [options]
 */
async function call(path, query = {}, options) {
  const parameters = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]));
  const response = await fetch(`${path}?${parameters}`, options);
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** @returns {Promise<Setup>} */
export const getSetup = async () => (await call("/page/setup")).json();

/**
 * @param {Record<string, string | number>} query
 * @param {AbortSignal} [signal]
 * @returns {Promise<{news: News, jobs: Job[]}>} The jobs come newest first.
 */
export const getFeed = async (query, signal) => (await call("/page/feed", query, { signal })).json();

/**
 * @param {number} id
 * @returns {Promise<Job>}
 */
export const getJob = async (id) => (await call(`/api/jobs/${id}.json`)).json();

/** @param {number} id */
export const getBytes = async (id) => new Uint8Array(await (await call(`/api/jobs/${id}.bin`)).arrayBuffer());

/**
 * @param {number} id
 * @param {string} printer
 * @returns {Promise<Inspection>}
 */
export const getInspection = async (id, printer) => (await call(`/page/inspect/${id}`, { printer })).json();

/**
 * @param {BodyInit} body
 * @param {string} name
 * @returns {Promise<Job[] | "held">}
 */
export async function postJob(body, name) {
  const response = await call("/api/jobs", { name }, { method: "POST", body });
  return response.status === 202 ? "held" : response.json();
}

export const clearJobs = () => call("/api/jobs", {}, { method: "DELETE" });

/** @param {Record<string, string | number | null>} change */
export const putState = (change) => call("/api/state", {}, { method: "PUT", body: JSON.stringify(change) });

/**
 * The time tells apart jobs that had the same id in two runs, which a browser would otherwise show as one.
 * @param {Job} job
 * @param {string} printer
 */
export const pictureUrl = (job, printer) =>
  `/api/jobs/${job.id}.png?${new URLSearchParams({ printer, time: String(job.time) })}`;
