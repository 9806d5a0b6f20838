// The main jobs again, in Firefox.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dist } from "../build/paths.js";
import { serveFolder } from "../build/server.js";
import { csvRows, sixYears, unzipped, written } from "./harness/downloads.js";
import {
  click,
  drawnCharts,
  dropFiles,
  expect,
  press,
  rests,
  saved,
  setOption,
  showView,
  test,
  text,
} from "./harness/firefox.js";
import { describePicture, expectMarkedWindow, expectPicture, lastTotal } from "./harness/marking.js";
import { published } from "./harness/published.js";

const single = join(dist, "graunt.html");
const deaths = () => written("deaths.csv", sixYears("deaths.csv").text);

async function downloaded(page, kind) {
  await showView(page, "downloads");
  return saved(() => click(page, `[data-download=${kind}]`));
}

async function parametersOf(page) {
  await showView(page, "model");
  return text(page, "[data-table=parameters]");
}

async function openExample(open, method) {
  const page = await open(single);
  await click(page, `[data-example=${method}]`);
  return page;
}

test("Firefox: the two UK files give the published excess and its charts", async ({ open }) => {
  const paths = published("uk/death1722uk.dat", "uk/lt1720uk.dat");
  const page = await open(single);
  await dropFiles(page, ...paths);
  expect(await rests(page, "done")).toContain("91,368");
  expect(await drawnCharts(page)).toBeGreaterThanOrEqual(6);
});

test("Firefox: every example gives an answer and draws its charts", async ({ open }) => {
  test.setTimeout(400_000);
  const page = await open(single);
  for (const { name, title, has_example } of await page.evaluate(() => graunt.methods())) {
    if (!has_example) continue;
    await click(page, `[data-example=${name}]`);
    expect(await rests(page, "done")).toContain(title);
    expect(await drawnCharts(page), name).toBeGreaterThan(0);
    expect(await text(page, "main")).not.toMatch(/NaN|undefined/);
    await press(page, "Start again");
  }
});

test("Firefox: a setting runs again, a bad one is explained, and a reload loses neither", async ({ open }) => {
  const page = await open(single);
  await dropFiles(page, deaths());
  expect(await rests(page, "done")).toContain("5,200");
  await setOption(page, "from", "2020-02-31");
  expect(await rests(page, "error")).toContain("2020-02-31");
  await setOption(page, "from", "2020-11-25");
  expect(await rests(page, "done")).toContain("500");
  const answer = await text(page, ".answer");
  await page.reload();
  expect(await rests(page, "done")).toBe(answer);
});

test("Firefox: a range is marked on a chart, and the chart is saved as a picture", async ({ open }) => {
  const page = await open(single);
  await dropFiles(page, deaths());
  await rests(page, "done");
  const plot = await page.waitForSelector("figure .chart-plot");
  await plot.scrollIntoView();
  await page.waitForSelector("figure .chart-plot canvas");
  const { x, y, width, height } = await plot.boundingBox();
  await page.mouse.move(x + 0.88 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.96 * width, y + height / 2, { steps: 4 });
  await page.mouse.up();
  const marked = await text(page, "figure legend");
  await press(page, "Add as window");
  await rests(page, "done");
  expectMarkedWindow(marked, await page.evaluate(lastTotal));

  const png = readFileSync(await saved(() => click(page, "figure ::-p-aria(Save chart as PNG)")));
  expectPicture(await page.evaluate(describePicture, `data:image/png;base64,${png.toString("base64")}`));
  const svg = readFileSync(await saved(() => click(page, "figure ::-p-aria(Save chart as SVG)")));
  const { colours } = await page.evaluate(describePicture, `data:image/svg+xml;base64,${svg.toString("base64")}`);
  expect(colours).toBeGreaterThan(50);
});

test("Firefox: a long run can be cancelled, and the next one works", async ({ open }) => {
  const page = await openExample(open, "cohort");
  await rests(page, "done");
  await setOption(page, "draws", 1_000_000);
  await press(page, "Cancel");
  expect(await rests(page, "error")).toContain("Cancelled");
  await setOption(page, "draws", 1000);
  await rests(page, "done");
});

test("Firefox: a saved analysis and a teacher's copy repeat the draws", async ({ open }) => {
  const page = await openExample(open, "cohort");
  await setOption(page, "seed", 77);
  await rests(page, "done");
  const parameters = await parametersOf(page);
  const [analysis, copy] = [await saved(() => press(page, "Save analysis")), await downloaded(page, "copy")];
  const reopened = await open(single);
  await dropFiles(reopened, analysis);
  for (const each of [reopened, await open(copy)]) {
    await each.bringToFront();
    await rests(each, "done");
    expect(await parametersOf(each)).toBe(parameters);
  }
});

test("Firefox: the report and the zip of tables", async ({ open }) => {
  const page = await open(single);
  const path = deaths();
  await dropFiles(page, path);
  await rests(page, "done");
  const sentence = await text(page, ".sentence");
  expect(csvRows(unzipped(readFileSync(await downloaded(page, "tables")))["totals.csv"])[1]).toContain("5200");
  const report = await open(await downloaded(page, "report"));
  expect(await text(report, ".sentence")).toBe(sentence);
  expect(await text(report, ".files")).toContain(createHash("sha256").update(readFileSync(path)).digest("hex"));
  expect(await report.$eval("img", (img) => img.naturalWidth)).toBeGreaterThan(0);
  expect(await report.$eval("header", (header) => getComputedStyle(header).borderTopWidth), "its styles").toBe("4px");
});

test("Firefox: the hosted site works with no network after one visit", async ({ open }) => {
  const headers = () => ({ "cache-control": "no-store" });
  const server = await serveFolder(join(dist, "site"), { base: "/some/sub-path/", headers });
  const first = await open(server.url);
  await first.waitForFunction(() => navigator.serviceWorker.controller).finally(server.close);
  const page = await open(server.url);
  await dropFiles(page, deaths());
  expect(await rests(page, "done")).toContain("5,200");
});
