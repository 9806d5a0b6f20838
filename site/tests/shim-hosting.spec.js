// The built files on hosts of several kinds, and in other people's projects.
import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { dist, site } from "../build/paths.js";
import { foreignPolicy, test } from "./harness/embedded.js";
import { expect } from "./harness/index.js";

const runExample = () => graunt.example("cohort").then(async ({ request }) => (await graunt.run(request)).method);

test("the offline file runs the engine, and may connect to nothing", async ({ offlinePage }) => {
  expect(await offlinePage.evaluate(runExample)).toBe("cohort");
  const policy = offlinePage.locator('meta[http-equiv="Content-Security-Policy"]');
  await expect(policy).toHaveAttribute("content", /^default-src 'none'.*connect-src 'none'/);
});

test("the hosted page runs the engine, whatever type it is served as", async ({ hostedPage }) => {
  expect(await hostedPage.evaluate(runExample)).toBe("cohort");
});

test("a host may have the browser unpack the engine", async ({ embed }) => {
  const page = await embed((name) => (name.endsWith(".gz") ? { "content-encoding": "gzip" } : {}));
  expect(await page.evaluate(runExample)).toBe("cohort");
});

test("a page on another origin can import the module", async ({ host, page }) => {
  const library = await host({ headers: () => ({ "access-control-allow-origin": "*" }) });
  await page.goto(await host({ extra: { "index.html": '<!doctype html><link rel="icon" href="data:,">' } }));
  await page.evaluate(async (url) => Object.assign(window, await import(url)) && null, `${library}graunt.js`);
  expect(await page.evaluate(runExample)).toBe("cohort");
});

test("a download that fails is explained, and tried again at the next call", async ({ embedded }) => {
  await embedded.route("**/*.wasm.gz", (route) => route.fulfill({ body: "<h1>Please sign in</h1>" }), { times: 1 });
  const error = await embedded.evaluate(() => failure(graunt.methods()));
  expect(error).toMatchObject({ kind: "crashed", message: expect.stringContaining("could not start") });
  expect(await embedded.evaluate(runExample)).toBe("cohort");
});

test("a policy that forbids the worker is explained", async ({ embed, problems }) => {
  const page = await embed(() => ({ "content-security-policy": foreignPolicy.replace("blob:", "'none'") }));
  const error = await page.evaluate(() => failure(graunt.methods()));
  expect(error).toMatchObject({ kind: "crashed", message: expect.stringContaining("worker-src blob:") });
  await expect.poll(() => problems.splice(0)).toEqual([expect.stringContaining("worker-src")]);
});

test("the declarations stand alone, and catch a wrong request", () => {
  const file = (name) => test.info().outputPath(name);
  copyFileSync(join(dist, "site", "graunt.d.ts"), file("graunt.d.ts"));
  writeFileSync(file("tsconfig.json"), JSON.stringify({ compilerOptions: { strict: true, noEmit: true, types: [] } }));
  writeFileSync(
    file("use.ts"),
    `import { graunt, GrauntError, type Result } from "./graunt.js";
    export const result: Promise<Result> = graunt.run({ files: [], select: { age: 85 } });
    export const line = (error: unknown): number | undefined => (error instanceof GrauntError ? error.line : 0);
    // @ts-expect-error
    graunt.run({ files: ["deaths.csv"] });`,
  );
  const tsc = spawnSync("npx", ["--no-install", "tsc", "-p", file("tsconfig.json")], { cwd: site, encoding: "utf8" });
  expect(tsc.status, tsc.stdout).toBe(0);
});

test("the archive has both forms, and the notices of what is in them", () => {
  const files = unzipSync(readFileSync(join(dist, "graunt.zip")));
  for (const name of ["graunt.html", "site/index.html", "site/graunt.js"]) {
    expect(readFileSync(join(dist, name)).equals(files[`graunt/${name}`]), name).toBe(true);
  }
  const notices = strFromU8(files["graunt/THIRD-PARTY-NOTICES.txt"]);
  for (const name of ["Go's runtime", "gonum.org/v1/gonum v", "safejs v", "preact ", "uplot "])
    expect(notices).toContain(name);
});
