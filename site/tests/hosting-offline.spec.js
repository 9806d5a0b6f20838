// The hosted site with no network, across new builds, and under its content security policy.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dist } from "../build/paths.js";
import { serveFolder } from "../build/server.js";
import { downloaded, sixYears } from "./harness/downloads.js";
import { test as base, done, dropFiles, expect } from "./harness/index.js";

const built = (name) => readFileSync(join(dist, "site", name));
const engineName = () => readdirSync(join(dist, "site")).find((name) => name.endsWith(".wasm.gz"));

/** The files of a build that its title and its engine's name tell from others. */
function build(name) {
  const engine = `graunt-${name}.wasm.gz`;
  const page = String(built("index.html"))
    .replace(engineName(), engine)
    .replace(/<title>.*?</, `<title>${name}<`);
  return { "index.html": page, "offline.js": built("offline.js"), [engine]: built(engineName()) };
}

const test = base.extend({
  /** A host whose `files` can be changed, and which `close` takes off the network. Its pages may be cached for a day. */
  site: async ({ ownOrigins }, use) => {
    const files = {};
    const headers = () => ({ "cache-control": "max-age=86400" });
    const server = await serveFolder(test.info().outputPath(), { base: "/~staff/a b/", extra: files, headers });
    ownOrigins.add(new URL(server.url).origin);
    const publish = (next) => {
      for (const name of Object.keys(files)) delete files[name];
      Object.assign(files, next);
    };
    await use({ ...server, publish });
    server.close();
  },
});

async function visit(page, url) {
  await page.goto("about:blank");
  await page.goto(url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return page.title();
}

/** The service worker's copies alone are left. */
async function goOffline(page, site) {
  site.close();
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
}

async function expectWorks(page) {
  await dropFiles(page, sixYears("deaths.csv"));
  expect(await done(page)).toContain("5,200");
}

/** Returns the names of the files that the browser keeps. */
const kept = (page) =>
  page.evaluate(async () => {
    const lists = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return lists.flatMap((list) => list.map(({ url }) => url.split("/").at(-1))).sort();
  });

test("after one visit the site works with no network, at each of its addresses", async ({ page, site }) => {
  site.publish(build("one"));
  await visit(page, site.url);
  await goOffline(page, site);
  for (const ending of ["", "index.html", "?from=course#top"]) expect(await visit(page, site.url + ending)).toBe("one");
  await expectWorks(page);
  expect((await downloaded(page, "copy")).length).toBeGreaterThan(built(engineName()).length);
});

test("the next visit gets a new build whole, and old builds do not pile up", async ({ page, site }) => {
  for (const name of ["one", "two", "three"]) {
    site.publish(build(name));
    await expect.poll(() => visit(page, site.url)).toBe(name);
  }
  await goOffline(page, site);
  expect(await visit(page, site.url)).toBe("three");
  await expectWorks(page);
  expect(await kept(page)).toEqual(["graunt-three.wasm.gz", "graunt-two.wasm.gz", "index.html"]);
});

test("a tab that is open goes on working when its build has left the host", async ({ page, context, site }) => {
  site.publish(build("one"));
  await visit(page, site.url);
  site.publish(build("two"));
  const other = await context.newPage();
  await expect.poll(() => visit(other, site.url)).toBe("two");
  await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
  await expectWorks(page);
  expect((await downloaded(page, "copy")).length).toBeGreaterThan(built(engineName()).length);
});

test("a build that is half uploaded is passed over until it is whole", async ({ page, site }) => {
  site.publish(build("one"));
  await visit(page, site.url);
  const whole = build("two");
  const { "graunt-two.wasm.gz": engine, ...others } = whole;
  for (const half of [
    others,
    { ...whole, "graunt-two.wasm.gz": engine.subarray(0, 100_000) },
    { ...whole, "graunt-two.wasm.gz": "<h1>No such page</h1>" },
    { ...whole, "index.html": whole["index.html"].slice(0, 150_000) },
    { ...whole, "index.html": "" },
  ]) {
    site.publish(half);
    expect(await visit(page, site.url)).toBe("one");
  }
  await expectWorks(page);
  site.publish(whole);
  await expect.poll(() => visit(page, site.url)).toBe("two");
});

test("the policy lets no other script run, and nothing reach another host", async ({
  hostedPage: page,
  host,
  problems,
}) => {
  const violated = await page.evaluate(
    async (elsewhere) => {
      const found = [];
      document.addEventListener("securitypolicyviolation", (event) => found.push(event.effectiveDirective));
      document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
      await fetch(elsewhere, { mode: "no-cors" }).catch(() => {});
      await Object.assign(new Image(), { src: elsewhere })
        .decode()
        .catch(() => {});
      await new Promise((resolve) => setTimeout(resolve, 100));
      return found.sort();
    },
    await host(),
  );
  expect(violated).toEqual(["connect-src", "img-src", "script-src-elem"]);
  expect(await page.title()).not.toBe("ran");
  expect(problems.splice(0).filter((problem) => !/Content Security Policy/.test(problem))).toEqual([]);
});
