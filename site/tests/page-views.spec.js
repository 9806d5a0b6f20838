// Views, tables that sort, marked windows, reported deaths, pinned results and the years learnt from.
import { sixYears } from "./harness/downloads.js";
import {
  addWindow,
  chartFigure,
  chooseMethod,
  done,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  pickLabel,
  refused,
  saved,
  setOption,
  showView,
  svgWords,
  tableBlock,
  tableCell,
  tableNumber,
  tableRows,
  test,
  weeklyFile,
} from "./harness/index.js";

const button = (within, name) => within.getByRole("button", { name });
const shown = (page) => page.getByRole("tab", { selected: true });

test("the view is in the address, and outlasts a change of settings and a reload", async ({ offlinePage: page }) => {
  await dropFiles(page, sixYears("deaths.csv"));
  await done(page);
  await shown(page).press("End");
  await page.keyboard.press("ArrowLeft");
  await expect(shown(page)).toBeFocused();
  await expect(page).toHaveURL(/#view=data$/);
  await expect(page.locator("figure")).toHaveCount(0);
  await chooseMethod(page, "average");
  await done(page);
  await page.reload();
  await done(page);
  await expect(shown(page)).toHaveText("Data");
  await expect(page.locator("#method optgroup", { hasText: "Ensemble" })).toHaveAttribute("label", /^How many/);
  await button(page, "Start again").click();
  await expect(page).not.toHaveURL(/#/);
});

test("places are added up, women are found, and the file's name says whose deaths it has", async ({
  offlinePage: page,
}) => {
  const { text } = sixYears("", { regions: { "North,F": 10, "North,M": 20, "South,F": 30, "South,M": 40 } });
  await dropFiles(page, { name: "deaths.csv", text: text.replace("region", "region,sex") });
  await refused(page);
  await button(page, "Add them up").click();
  await done(page);
  expect(await tableCell(page, "totals", "all", "observed")).toBe("5,200");
  await pickLabel(page, "sex", "women");
  await done(page);
  expect(await tableCell(page, "totals", "all", "observed")).toBe("2,080");
  expect((await saved(page, button(page, "Download CSV: Totals"))).name).toMatch(/female.*-totals-2020-ensemble\.csv$/);
});

test("a table sorts, filters and copies, and on a phone shows the excess first", async ({
  hostedPage: page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openExample(page, "ensemble");
  await done(page);
  const series = await tableBlock(page, "series");
  await series.getByRole("button", { name: "Observed", exact: true }).press("Enter");
  await series.getByLabel("Filter the rows").fill("2020-");
  await expect(series.locator("tbody tr").last()).toContainText("2020-");
  const rows = await tableRows(page, "series");
  const counts = rows.map(({ observed }) => Number(observed.replaceAll(",", "")));
  expect(counts).toEqual(counts.toSorted((a, b) => b - a));
  await button(series, /^Copy/).click();
  await expect(series).toContainText("Copied.");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied.split("\n")[1].split("\t").slice(0, 2)).toEqual([rows[0].date, String(counts[0])]);
  expect(copied).toContain("Source\tsimulated data");

  await page.setViewportSize({ width: 360, height: 800 });
  const totals = await tableBlock(page, "totals");
  await expect(totals.locator("th").nth(1)).toHaveText("Excess");
  const { x, width } = await totals.locator(".lead-figure").first().boundingBox();
  expect(x + width).toBeLessThan(340);
});

test("a window is marked with its figure, and reported deaths leave the method alone", async ({
  offlinePage: page,
}) => {
  const deaths = sixYears("deaths.csv");
  await dropFiles(page, { ...deaths, text: deaths.text.replace(/(2020-04-\d\d),100/g, "$1,400") });
  await addWindow(page, { name: "<April>", from: "2020-04-01", to: "2020-04-30" });
  const answer = await done(page);
  const { bytes } = await saved(page, button(await chartFigure(page, "observed"), "Save chart as SVG"));
  expect(await svgWords(page, bytes)).toContain(
    `<April>\n${await tableCell(page, "totals", "<April>", "excess")} excess deaths`,
  );

  await dropFiles(page, weeklyFile("covid.csv", { start: "2020-03-01", weeks: 20, deaths: 50 }));
  await expect(await chartFigure(page, "observed")).toBeVisible();
  expect(await done(page)).toBe(answer);
  await expect(page.locator("[data-chart=reported]")).toContainText("covid.csv");
  const excess = await tableNumber(page, "totals", "<April>", "excess");
  expect(await tableNumber(page, "reported", "<April>", "ratio")).toBeCloseTo(excess / 200, 1);
  await expect(page.locator(".notes")).toContainText("has no count for 32 weeks");
  await button(page, "Undo").click();
  await dropFiles(page, weeklyFile("heat.csv", { start: "2020-03-01", weeks: 20, deaths: 60 }));
  await button(page, "Draw it as reported deaths").click();
  expect(await done(page)).toBe(answer);
  expect(await tableNumber(page, "reported", "<April>", "ratio")).toBeCloseTo(excess / 240, 1);
});

test("pinned results stand side by side, and are saved with the analysis", async ({ offlinePage: page }) => {
  await openExample(page, "average");
  await done(page);
  const five = await tableCell(page, "totals", "all", "excess");
  await button(page, "Pin this result").press("Enter");
  await setOption(page, "years", 3);
  await done(page);
  await button(page, "Pin this result").click();
  const three = await tableCell(page, "totals", "all", "excess");
  const wanted = [
    { run: "A", excess: five, "Years averaged": "5" },
    { run: "B", excess: three, "Years averaged": "3" },
  ];
  expect(await tableRows(page, "pinned")).toMatchObject(wanted);
  await expectAccessible(page);
  await button(page, "Unpin A").click();
  await button(page, "Pin it again").click();

  const file = await saved(page, button(page, "Save analysis"));
  await button(page, "Start again").click();
  await dropFiles(page, file);
  await done(page);
  expect(await tableRows(page, "pinned")).toMatchObject(wanted);

  await showView(page, "checks");
  await page.locator(".view").getByRole("button", { name: "Vary the years" }).click();
  await done(page);
  await expect(page.locator("[data-chart=history]")).toBeVisible();
  const variants = (await tableRows(page, "history")).filter(({ window }) => window === "all");
  expect(variants.map(({ excess }) => excess)).toEqual(expect.arrayContaining([five, three]));
});
