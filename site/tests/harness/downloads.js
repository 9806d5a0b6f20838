// The files that "Report and downloads" makes.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { weeklyFile } from "./invented.js";
import { inItsView, saved } from "./results.js";

/** Weekly deaths for 2015 to 2020, whose period of interest is the 52 weeks of 2020. */
export const sixYears = (name, more) => weeklyFile(name, { start: "2015-01-04", weeks: 313, ...more });

/** Returns the bytes of "report", "tables", "script", "copy" or "data-copy". */
export async function downloaded(page, kind) {
  return (await saved(page, await inItsView(page, `[data-download="${kind}"]`))).bytes;
}

/** Writes a file into the test's own folder, and returns its path. */
export function written(name, content) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Opens a file from disk in a new tab, with no network. */
export async function openFromDisk(context, path) {
  await context.setOffline(true);
  const page = await context.newPage();
  await page.goto(pathToFileURL(path).href);
  return page;
}

/** Returns a zip's members as text, by name. */
export function unzipped(bytes) {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]));
}

/** Returns the rows of a CSV file, each as a list of cells. */
export function csvRows(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\n]*))(,|\n)/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}
