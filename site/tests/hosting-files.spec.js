// The built files, as they are handed on.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { dist, site } from "../build/paths.js";
import { serveFolder } from "../build/server.js";
import { openFromDisk, written } from "./harness/downloads.js";
import { done, expect, openExample, test } from "./harness/index.js";

test("the single file is at most 6,000,000 bytes", () => {
  expect(statSync(join(dist, "graunt.html")).size).toBeLessThanOrEqual(6_000_000);
});

test("both forms work when the zip is unpacked elsewhere", async ({ page, context, ownOrigins }) => {
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(join(dist, "graunt.zip"))))) written(name, bytes);
  const server = await serveFolder(test.info().outputPath("graunt", "site"));
  ownOrigins.add(new URL(server.url).origin);
  await page.goto(server.url);
  await openExample(page, "cohort");
  const answer = await done(page).finally(server.close);
  const single = await openFromDisk(context, test.info().outputPath("graunt", "graunt.html"));
  await openExample(single, "cohort");
  expect(await done(single)).toBe(answer);
});

test("the notices name every library that is shipped, and the single file has them", async ({ offlinePage }) => {
  const notices = readFileSync(join(dist, "site", "THIRD-PARTY-NOTICES.txt"), "utf8");
  const { dependencies } = JSON.parse(readFileSync(join(site, "package.json"), "utf8"));
  const inPage = await offlinePage.locator("#graunt-notices").textContent();
  for (const library of Object.entries(dependencies)) {
    for (const text of [notices, inPage]) expect(text).toContain(`\n${library.join(" ")}\n`);
  }
});

test("serve says where the page is, and serves it", async ({ page, ownOrigins }) => {
  const server = spawn(process.execPath, [join(site, "build", "serve.js"), "0"]);
  try {
    const [url] = String(await once(server.stdout, "data")).match(/http:\S+/);
    ownOrigins.add(new URL(url).origin);
    await page.goto(url);
    await openExample(page, "cohort");
    await done(page);
  } finally {
    server.kill();
  }
});
