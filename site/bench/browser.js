// Times whole graunt.run calls in Chromium, through the module that dist/site/ offers.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "../build/chromium.js";
import { dist } from "../build/paths.js";
import { serveFolder } from "../build/server.js";

const repeats = 3;
const blankPage = '<!doctype html><title>Benchmark</title><link rel="icon" href="data:,">';

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export async function openBrowser() {
  const extra = { "bench.html": blankPage };
  const server = await serveFolder(join(dist, "site"), { extra });
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage();
  await page.goto(`${server.url}bench.html`);

  /** The page fetches the files, which is far quicker than passing them to it as arguments. */
  const served = (request) => ({
    ...request,
    files: request.files.map(({ name, bytes }, index) => {
      extra[`file-${index}`] = bytes;
      return { name, url: `file-${index}` };
    }),
  });

  return {
    version: browser.version(),
    /**
     * Returns the median seconds of three runs, their peak WebAssembly memory, and the table named by `keep`.
     * Each has a new worker, so nothing is cached, unless `after` gives changes to the request for an untimed run before it.
     */
    async measure(request, { after, keep } = {}) {
      const runs = await page.evaluate(runInPage, { request: served(request), repeats, after, keep });
      return {
        seconds: median(runs.map((run) => run.seconds)),
        megabytes: Math.max(...runs.map((run) => run.memory)) / 1e6,
        table: runs[0].table,
      };
    },
    /** Returns the request of a method's simulated example. */
    async example(method) {
      const { request } = await page.evaluate(
        async (name) => (await import("./graunt.js")).graunt.example(name),
        method,
      );
      return { ...request, files: request.files.map(({ name, bytes }) => ({ name, bytes: Buffer.from(bytes) })) };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

async function runInPage({ request, repeats, after, keep }) {
  const { graunt } = await import("./graunt.js");
  for (const file of request.files) file.bytes = await (await fetch(file.url)).arrayBuffer();
  const runs = [];
  while (runs.length < repeats) {
    graunt.reset();
    // The page too has its worker running before any file is dropped.
    await graunt.methods();
    if (after) await graunt.run({ ...request, ...after });
    const start = performance.now();
    const result = await graunt.run(request);
    const seconds = (performance.now() - start) / 1000;
    const columns = keep && result.tables[keep].columns.map(({ name, values }) => [name, Array.from(values)]);
    runs.push({ seconds, memory: graunt.memory(), table: columns && Object.fromEntries(columns) });
  }
  return runs;
}
