// Work outlasts the tab: as a saved file, over a reload, and as a link.
import { fileURLToPath } from "node:url";
import { strToU8, unzipSync, zipSync } from "fflate";
import {
  addWindow,
  chooseMethod,
  done,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  optionField,
  pickLabel,
  refused,
  saved,
  setOption,
  settled,
  tableCell,
  tableRows,
  test,
  weeklyFile,
} from "./harness/index.js";
import { expectEmpty, paste, press, storeSizes } from "./harness/work.js";

const regions = weeklyFile("regions.csv", { regions: { North: 100, South: 23 } });
const WINDOW = "St John’s (late) <b>";
const save = (page) => saved(page, page.getByRole("button", { name: "Save analysis" }));

async function doSomeWork(page) {
  await dropFiles(page, regions);
  await chooseMethod(page, "observed");
  await pickLabel(page, "region", "South");
  await addWindow(page, { name: WINDOW, from: "2021-02-01", to: "2021-02-28" });
  await expectTheWork(page);
}

async function expectTheWork(page) {
  expect(await done(page)).toContain("South");
  expect(await tableCell(page, "totals", WINDOW, "observed")).toBe("92");
}

async function copyLink(page) {
  await press(page, "Copy link");
  return page.getByRole("textbox", { name: "Link" }).inputValue();
}

test("a saved file repeats the draws, under any name, and its settings can be changed", async ({
  offlinePage: page,
}) => {
  await openExample(page, "cohort");
  await done(page);
  const unseeded = await tableRows(page, "draws");
  await setOption(page, "seed", 77);
  const answer = await done(page);
  const draws = await tableRows(page, "draws");
  expect(draws).not.toEqual(unseeded);
  const file = await save(page);
  expect(file.name).toMatch(/\.graunt$/);

  await press(page, "Start again");
  await dropFiles(page, { name: "renamed.zip", bytes: file.bytes });
  expect(await done(page)).toBe(answer);
  expect(await tableRows(page, "draws")).toEqual(draws);
  await expect(page.locator(".file-list li")).toHaveCount(2);
  await expect((await optionField(page, "seed")).getByRole("textbox")).toHaveValue("77");
});

test("a file of the first format opens, and the work before it can be had back", async ({ offlinePage: page }) => {
  await doSomeWork(page);
  await dropFiles(page, fileURLToPath(new URL("../../engine/testdata/format-1.graunt", import.meta.url)));
  await done(page);
  expect(await tableCell(page, "totals", "Zwei Tage, später", "observed")).toBe("50");
  await press(page, "Go back");
  await expectTheWork(page);
});

test("a damaged or newer saved file gets a message, and costs no work", async ({ offlinePage: page }) => {
  await doSomeWork(page);
  const { bytes } = await save(page);
  await dropFiles(page, { name: "cut.graunt", bytes: bytes.subarray(0, bytes.length - 40) });
  await expect(page.locator(".notices")).toContainText(/cut\.graunt.*damaged/);
  await expectTheWork(page);

  const members = unzipSync(bytes);
  const manifest = JSON.parse(Buffer.from(members["graunt-analysis.json"]));
  members["graunt-analysis.json"] = strToU8(JSON.stringify({ ...manifest, format: 99 }));
  await press(page, "Start again");
  await dropFiles(page, { name: "future.graunt", bytes: zipSync(members) });
  expect(await settled(page)).toBe("error");
  await expect(page.locator(".notices")).toContainText(/future\.graunt.*(newer|later)/);
  await expectAccessible(page);
  await press(page, "Carry on with regions.csv");
  await expectTheWork(page);
});

test("a reload loses no work, a new tab only offers it, and one button clears it", async ({ offlinePage: page }) => {
  await doSomeWork(page);
  await page.reload();
  await expectTheWork(page);

  const other = await page.context().newPage();
  await other.goto(page.url());
  await expect(other.getByRole("button", { name: "Carry on with regions.csv" })).toBeVisible();
  await expectEmpty(other);
  await dropFiles(other, weeklyFile("other.csv"));
  await settled(other);
  await other.close();
  await page.reload();
  await expectTheWork(page);

  await press(page, "Switch to the dark theme");
  await press(page, "Clear what this browser has kept");
  await expect(page.locator(".notices")).toContainText("holds none");
  await page.reload();
  await expectEmpty(page);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  expect(await storeSizes(page)).toEqual({ work: 0, files: 0 });
});

test("a link carries the settings and no data", async ({ hostedPage: page }) => {
  await doSomeWork(page);
  const link = await copyLink(page);
  await expectAccessible(page);
  expect(decodeURIComponent(link)).not.toMatch(/North|regions\.csv|2021-01-10/);

  const other = await page.context().newPage();
  await other.goto(link);
  await expect(other.locator(".linked")).toContainText("South");
  await expectAccessible(other);
  await dropFiles(other, regions);
  await expectTheWork(other);

  await other.goto(link.slice(0, -9));
  await expect(other.locator(".notices")).toContainText("cut short");
  await expectTheWork(other);

  const odd = { method: "observed", select: { region: ["South"] }, options: { windows: [null, { name: 3 }] } };
  await other.goto(`${other.url().split("#")[0]}#settings=${encodeURIComponent(JSON.stringify(odd))}`);
  await expect(other.locator(".problem")).toBeVisible();
  expect(await refused(other)).toMatch(/^Windows/);
  await press(other, "Go back");
  await expectTheWork(other);
});

test("a link to an example opens it whole, also when it is pasted", async ({ offlinePage: page }) => {
  await openExample(page, "average");
  await setOption(page, "to", "2020-06");
  const answer = await done(page);
  const link = await copyLink(page);
  await press(page, "Start again");
  await expectEmpty(page);
  await paste(page, link);
  expect(await done(page)).toBe(answer);
});
