// What every browser test imports. The tests run on what ./build.sh last wrote to dist/.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { dist } from "../../build/paths.js";
import { serveFolder } from "../../build/server.js";
import { warmContext } from "./warm-context.js";

export * from "./controls.js";
export { weeklyFile } from "./invented.js";
export { published, publishedFile } from "./published.js";
export * from "./results.js";
export { expect };

export const test = base.extend({
  /** This worker's contexts, by their options. They close with its browser. */
  warmContexts: [({ browser: _ }, use) => use(new Map()), { scope: "worker" }],

  /** A test that measures its whole process is tagged @cold, and gets a new context. */
  context: async ({ context, browser, warmContexts, ownOrigins, _combinedContextOptions }, use, { tags }) => {
    if (tags.includes("@cold")) return use(context);
    const options = JSON.stringify(_combinedContextOptions);
    if (!warmContexts.has(options)) warmContexts.set(options, await warmContext(browser));
    const warm = warmContexts.get(options);
    await use(warm.context);
    await warm.reset(ownOrigins);
  },

  /** Console errors, uncaught exceptions and requests to other hosts. Any that a test leaves in the list fail it. */
  problems: [
    async ({ context, ownOrigins }, use) => {
      const problems = [];
      const listeners = Object.entries({
        console: (message) => message.type() === "error" && problems.push(`console error: ${message.text()}`),
        weberror: (failure) => problems.push(`uncaught: ${failure.error().stack}`),
        request(request) {
          const { protocol, origin } = new URL(request.url());
          const local = ["file:", "blob:", "data:"].includes(protocol) || ownOrigins.has(origin);
          if (!local) problems.push(`request to another host: ${request.url()}`);
        },
      });
      for (const [event, listener] of listeners) context.on(event, listener);
      await use(problems);
      for (const [event, listener] of listeners) context.off(event, listener);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],

  /** The origins of the servers that this test started. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  ownOrigins: ({}, use) => use(new Set()),

  /** `host(options)` serves dist/site/ under a sub-path, with the engine as the wrong type, and returns its address. */
  host: async ({ ownOrigins }, use) => {
    const servers = [];
    await use(async (options) => {
      const headers = (name) => (name.includes(".wasm") ? { "content-type": "text/plain" } : {});
      const server = await serveFolder(join(dist, "site"), { base: "/some/sub-path/", headers, ...options });
      servers.push(server);
      ownOrigins.add(new URL(server.url).origin);
      return server.url;
    });
    for (const server of servers) server.close();
  },

  /** The page, opened from dist/graunt.html with no network. */
  offlinePage: async ({ context, page }, use) => {
    await context.setOffline(true);
    await page.goto(pathToFileURL(join(dist, "graunt.html")).href);
    await use(page);
  },

  /** The page, opened from dist/site/ on a careless host. */
  hostedPage: async ({ host, page }, use) => {
    await page.goto(await host());
    await use(page);
  },
});
