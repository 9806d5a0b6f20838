// A change does what it says and no more.
import { readFileSync } from "node:fs";
import { downloaded, sixYears, unzipped } from "./harness/downloads.js";
import {
  addWindow,
  chartFigure,
  chooseMethod,
  done,
  dropFiles,
  expect,
  openExample,
  optionField,
  pickLabel,
  published,
  refused,
  setOption,
  tableNumber,
  tableRows,
  test,
  weeklyFile,
} from "./harness/index.js";
import { observed, press } from "./harness/work.js";

const excess = (page) => tableNumber(page, "totals", "all", "excess");

test("a range left out of the baseline joins the automatic one, which follows the period", async ({
  offlinePage: page,
}) => {
  const [path] = published("europe/demo_r_mwk_ts.tsv");
  await dropFiles(page, path);
  await chooseMethod(page, "ensemble");
  await pickLabel(page, "region", "Sweden");
  await done(page);
  const plot = page.locator("figure .chart-plot").first();
  await plot.hover({ position: { x: 100, y: 100 } });
  await page.mouse.down();
  await plot.hover({ position: { x: 130, y: 100 } });
  await page.mouse.up();
  await press(page, "Leave out of the baseline");
  await done(page);
  const row = (await optionField(page, "exclude")).locator(".range-row").last();
  const dragged = { from: await row.locator(".from").inputValue(), to: await row.locator(".to").inputValue() };
  const wanted = (from) =>
    page.evaluate(
      async ([text, from, dragged]) => {
        const files = [{ name: "eurostat.tsv", bytes: new TextEncoder().encode(text) }];
        const options = { from, exclude: [dragged, { from }] };
        const { tables } = await graunt.run({ method: "harmonic", files, select: { region: "SE" }, options });
        return Math.round(tables.totals.columns.find(({ name }) => name === "excess").values[0]);
      },
      [readFileSync(path, "utf8"), from, dragged],
    );

  await chooseMethod(page, "harmonic");
  await done(page);
  const from2020 = await wanted("2020-01-05");
  expect(await excess(page)).toBe(from2020);
  await setOption(page, "from", "2019-W01");
  await done(page);
  expect(await excess(page)).toBe(await wanted("2019-01-06"));
  await press(page, "Reset From");
  await done(page);
  expect(await excess(page)).toBe(from2020);
});

test("a value that is refused while it is typed moves nothing, and is blamed by its label", async ({
  offlinePage: page,
}) => {
  await openExample(page, "cohort");
  await done(page);
  const field = await optionField(page, "k_max");
  const chart = await chartFigure(page, "histogram");
  const view = chart.getByRole("button", { name: "alpha", exact: true });
  await view.click();
  await field.getByRole("textbox").focus();
  const { y } = await chart.boundingBox();
  const expectUnmoved = async () => {
    await expect(view).toHaveAttribute("aria-pressed", "true");
    expect(Math.abs((await chart.boundingBox()).y - y)).toBeLessThan(2);
  };
  await field.getByRole("textbox").fill("1");
  expect(await refused(page)).toMatch(/^Greatest k: .*“Least k”/);
  await expect(field.locator(".fault")).toBeVisible();
  await expectUnmoved();
  await page.keyboard.type("7");
  await done(page);
  await expect(field.getByRole("textbox")).toHaveValue("17");
  await expectUnmoved();
});

test("a download waits for what was typed before the click", async ({ offlinePage: page }) => {
  await dropFiles(page, weeklyFile("deaths.csv"));
  await done(page);
  // Not whole, so only leaving the field commits it.
  await (await optionField(page, "to")).getByRole("textbox").fill("2021-2-7");
  expect(String(await downloaded(page, "report"))).toContain("500 deaths");
});

test("the R script says that it leaves the groups out", async ({ offlinePage: page }) => {
  await dropFiles(page, published("australia/AUSstmfout.csv", "australia/Population.txt", "australia/Mx_1x1.txt"));
  await chooseMethod(page, "cohort");
  await done(page);
  const script = async () => unzipped(await downloaded(page, "script"))["analysis.R"];
  expect(await script()).not.toContain("groups side by side");
  await setOption(page, "by", "sex");
  expect(await script()).toContain("The groups side by side are left out");
  await expect(page.locator("#downloads")).toContainText("the groups side by side are left out");
});

test("a lesson's trial outlasts a reload with its step, and spares the student's window", async ({
  offlinePage: page,
}) => {
  await press(page, "Take the guided lesson");
  await done(page);
  await addWindow(page, { name: "Mine", from: 200, to: 210 });
  const windows = async () => (await done(page)) && (await tableRows(page, "totals")).map((row) => row.window);
  await press(page, "Next");
  await press(page, "Next");
  await press(page, "Add a window for the first wave");
  expect((await windows()).slice(-2)).toEqual(["Mine", "First wave"]);
  await page.reload();
  await expect(page.getByRole("region", { name: "Lesson" })).toContainText("Step 3 of 11");
  await press(page, "Next");
  expect((await windows()).at(-1)).toBe("Mine");
});

test("keys do not choose or remove labels by accident, and causes are not offered as groups", async ({
  offlinePage: page,
}) => {
  await openExample(page, "causes");
  await done(page);
  await expect((await optionField(page, "by")).locator('option[value="cause"]')).toHaveCount(0);
  const groups = await optionField(page, "groups");
  await groups.getByRole("button", { name: /^Add/ }).click();
  await groups.getByRole("combobox").press("ArrowDown");
  await expect(groups.locator(".chips button")).toHaveCount(0);
  await page.keyboard.press("Escape");

  await dropFiles(page, weeklyFile("regions.csv", { regions: { North: 100, South: 23 } }));
  await refused(page);
  await pickLabel(page, "region", "South", "South");
  expect(await done(page)).toContain("South");
});

test("a header line of 0 gets a message, and numbers and weeks are taken as people write them", async ({
  offlinePage: page,
}) => {
  await dropFiles(page, sixYears("deaths.csv"));
  await chooseMethod(page, "observed");
  await setOption(page, "from", "2020-W10");
  await setOption(page, "to", "2020-W12");
  await done(page);
  expect(await observed(page)).toBe("300");
  await press(page, "deaths.csv");
  await page.getByLabel("Header line").fill("0");
  await expect(page.locator(".corrections")).toContainText("“0” was not used");

  await press(page, "Start again");
  await openExample(page, "cohort");
  await setOption(page, "alpha_sd", "1,000");
  await done(page);
  await expect((await optionField(page, "alpha_sd")).getByRole("textbox")).toHaveValue("1000");
});

test("the page starts under the C locale, and says so where it cannot start", async ({ host, page, problems }) => {
  await page.addInitScript(() => Object.defineProperty(Navigator.prototype, "language", { get: () => "C" }));
  await page.goto(await host());
  await dropFiles(page, weeklyFile("deaths.csv"));
  expect(await done(page)).toContain("5,200");

  await page.addInitScript(() => delete window.matchMedia);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText(/could not start.*matchMedia/);
  await expect(page.locator("main")).toHaveAttribute("data-state", "error");
  expect(problems.splice(0)).toEqual([expect.stringContaining("matchMedia")]);
});
