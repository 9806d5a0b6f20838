// What becomes of the settings when files and links arrive.
import { fileURLToPath } from "node:url";
import { downloaded, openFromDisk, written } from "./harness/downloads.js";
import {
  chooseMethod,
  done,
  dropFiles,
  expect,
  openExample,
  pickLabel,
  published,
  refused,
  saved,
  setOption,
  showView,
  test,
  weeklyFile,
} from "./harness/index.js";
import { expectEmpty, expectTotal, fileNames, followLink, linkTo, newTab, paste, press } from "./harness/work.js";

const deaths = weeklyFile("deaths.csv");
const repeated = { ...deaths, text: `${deaths.text}2021-01-17,90\n` };
const JANUARY = { method: "observed", options: { to: "2021-01-31" } };

test("the settings stay for a mended file, however it comes, and for a longer edition", async ({
  offlinePage: page,
}) => {
  await dropFiles(page, repeated);
  expect(await refused(page)).toContain("twice");
  await chooseMethod(page, "observed");
  await setOption(page, "from", "2021-12-01");
  for (const mend of [
    () => press(page, "Remove this file").then(() => dropFiles(page, deaths)),
    () => dropFiles(page, { ...deaths, name: "mended.csv" }),
    () => paste(page, deaths.text),
  ]) {
    await refused(page);
    await mend();
    await expectTotal(page, "500");
    await expect(fileNames(page)).toHaveCount(1);
    await expect(page.locator(".notices")).toContainText("Your settings are kept");
    await dropFiles(page, { ...repeated, name: await fileNames(page).innerText() });
  }
  await refused(page);
  await press(page, "Undo");
  await dropFiles(page, weeklyFile("longer.csv", { weeks: 60, deaths: 101 }));
  await expectTotal(page, "1,313");
  await expect(fileNames(page)).toHaveText(["longer.csv"]);

  await dropFiles(page, weeklyFile("elsewhere.csv", { deaths: 7 }));
  await expectTotal(page, "364");
  await press(page, "Keep my settings");
  await expectTotal(page, "35");
});

test("a link's settings wait for its data, past an example, other data or Carry on", async ({ offlinePage: page }) => {
  await openExample(page, "average");
  await done(page);
  await followLink(page, JANUARY);
  await dropFiles(page, deaths);
  await expectTotal(page, "400");

  await dropFiles(page, weeklyFile("other.csv", { deaths: 7 }));
  await expectTotal(page, "364");
  const tab = await newTab(page, linkTo(page, JANUARY));
  await expect(tab.locator(".linked")).toBeVisible();
  await tab.reload();
  expect(await tab.locator(".linked").innerText()).toContain("“To” set");
  await press(tab, "Carry on with other.csv");
  await expectTotal(tab, "28");
  await dropFiles(tab, deaths);
  await expectTotal(tab, "400");
});

test("a link's corrections reach a copy of their file, and are never dropped in silence", async ({
  offlinePage: page,
}) => {
  const text = deaths.text.replace("deaths", "deaths,note").replaceAll(",100", ",100,7");
  const link = { method: "observed", read: { "deaths.csv": { roles: { deaths: "ignored", note: "deaths" } } } };
  await followLink(page, link);
  await dropFiles(page, { name: "deaths (1).csv", text });
  await expectTotal(page, "364");

  await press(page, "Undo");
  await dropFiles(page, { name: "download.csv", text });
  await expectTotal(page, "5,200");
  await expect(page.locator(".notices .warning")).toContainText("deaths.csv is read are not in use");
  await press(page, "Use them for download.csv");
  await expectTotal(page, "364");
});

test("a link that is damaged or declined leaves the address, and costs no work", async ({ offlinePage: page }) => {
  await followLink(page, JANUARY);
  await press(page, "Do not use them");
  await page.reload();
  await expectEmpty(page);
  await expect(page.locator(".linked")).toHaveCount(0);

  await dropFiles(page, deaths);
  await done(page);
  await page.goto(linkTo(page, JANUARY).slice(0, -9));
  await expect(page.locator(".notices")).toContainText("cut short");
  await page.reload();
  await expectTotal(page, "5,200");
});

test("the course's deaths take the place of other weekly data, and ask for the life table", async ({
  offlinePage: page,
}) => {
  const [weeks, lifeTable] = published("uk/death1722uk.dat", "uk/lt1720uk.dat");
  await dropFiles(page, deaths);
  await chooseMethod(page, "observed");
  await done(page);
  await dropFiles(page, weeks);
  expect(await refused(page)).toContain("life table");
  await expect(fileNames(page)).toHaveText(["death1722uk.dat"]);
  await dropFiles(page, lifeTable);
  await done(page);
  await setOption(page, "from", "2020");
  expect(await done(page)).toContain("91,368");
});

test("an example is still one when it is saved, by any release, or handed out", async ({
  offlinePage: page,
  context,
}) => {
  await openExample(page, "cohort");
  await done(page);
  const note = await page.locator(".example").innerText();
  expect(note).toMatch(/simulated.*Take the guided lesson/is);
  const expectExample = (tab) => expect(tab.locator(".example")).toHaveText(note, { useInnerText: true });
  for (const kind of ["copy", "data-copy"]) {
    const student = await openFromDisk(context, written(`${kind}.html`, await downloaded(page, kind)));
    await expectExample(student);
    await student.close();
  }
  const file = await saved(page, page.getByRole("button", { name: "Save analysis" }));
  for (const each of [file, fileURLToPath(new URL("fixtures/example-1.0.graunt", import.meta.url))]) {
    await press(page, "Start again");
    await dropFiles(page, each);
    await expectExample(page);
  }
});

test("a dropped teacher's copy opens its analysis, and a dropped report is known", async ({ offlinePage: page }) => {
  await dropFiles(page, deaths);
  await setOption(page, "to", "2021-01-31");
  await done(page);
  await showView(page, "downloads");
  const get = (kind) => saved(page, page.locator(`[data-download="${kind}"]`));
  const [copy, dataCopy, report] = [await get("copy"), await get("data-copy"), await get("report")];
  expect(copy.name).not.toBe(dataCopy.name);
  await press(page, "Start again");
  await dropFiles(page, copy);
  await expectTotal(page, "400");
  await dropFiles(page, report);
  await expect(page.locator(".notices")).toContainText("is a report from Graunt");
  await expectTotal(page, "400");
});

test("labels that have no row together are not blamed on the file", async ({ offlinePage: page }) => {
  await dropFiles(page, published("europe/demo_r_mwk_ts.tsv"));
  await chooseMethod(page, "observed");
  await pickLabel(page, "region", "Germany");
  await pickLabel(page, "sex", "Females");
  expect(await refused(page)).toMatch(/^Germany with Females/);
  await expect(page.locator(".problem")).toContainText("A setting needs your attention");
  await expect(page.locator(".file-list .fault")).toHaveCount(0);
  await press(page, "Clear the choice of sex");
  expect(await done(page)).toContain("Germany");
});

test("a link of release 1.0 keeps the defaults of its time, and one of today does not take them", async ({
  offlinePage: page,
}) => {
  const link = { method: "ensemble", example: "ensemble" };
  for (const [format, strata] of [
    [undefined, "pooled"],
    [2, "auto"],
  ]) {
    const tab = await newTab(page, linkTo(page, { ...link, format }));
    await done(tab);
    await expect(tab.getByLabel("Ages, sexes and regions", { exact: true })).toHaveValue(strata);
  }
});
