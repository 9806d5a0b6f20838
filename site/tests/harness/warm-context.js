// A browser context that serves one test after another, because a new one spends half of a test compiling.
// Chromium shares compiled code within a process, and with --process-per-site a context has one process for files and
// one for this computer's servers. An idle tab in each holds the engine, so that the code outlasts the test's own tabs.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { dist, scratch } from "../../build/paths.js";
import { serveFolder } from "../../build/server.js";

const HOLDER = '<!doctype html><link rel="icon" href="data:,"><input type="file">';

async function holdEngine(context, url) {
  const folder = join(dist, "site");
  const engine = readdirSync(folder).find((name) => name.endsWith(".wasm.gz"));
  const tab = await context.newPage();
  await tab.goto(url);
  await tab.locator("input").setInputFiles(join(folder, engine));
  await tab.locator("input").evaluate(async ({ files: [file] }) => {
    const unpacked = new Response(file.stream().pipeThrough(new DecompressionStream("gzip")));
    window.engine = await WebAssembly.compile(await unpacked.arrayBuffer());
  });
  return tab;
}

/** Returns the context, and `reset(origins)`, which leaves nothing of a test in it. */
export async function warmContext(browser) {
  const context = await browser.newContext();
  const folder = join(scratch, "holder", process.env.TEST_PARALLEL_INDEX);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "index.html"), HOLDER);
  const server = await serveFolder(folder);
  const holders = [
    await holdEngine(context, pathToFileURL(join(folder, "index.html")).href),
    await holdEngine(context, server.url).finally(server.close),
  ];
  // Tests, and the report of a failure, see only their own tabs.
  const tabs = context.pages.bind(context);
  context.pages = () => tabs().filter((tab) => !holders.includes(tab));
  const devtools = await context.newCDPSession(holders[0]);
  const kept = () => holders[0].evaluate(async () => [...Object.keys(localStorage), ...(await indexedDB.databases())]);

  async function reset(origins) {
    for (const page of context.pages()) await page.close();
    await context.setOffline(false);
    await context.clearPermissions();
    await devtools.send("Network.clearBrowserCache");
    // A tab may still be writing as it closes.
    await expect(async () => {
      for (const origin of ["file://", ...origins]) {
        await devtools.send("Storage.clearDataForOrigin", { origin, storageTypes: "all" });
      }
      expect(await kept()).toEqual([]);
    }).toPass({ timeout: 20_000 });
  }
  return { context, reset };
}
