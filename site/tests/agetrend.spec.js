// The trend at every age, through the page's own controls. The figures are those of Minton and others (2016), or of R's lm.
import {
  addWindow,
  chartFigure,
  done,
  drawnCharts,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  optionField,
  published,
  refused,
  setOption,
  tableRows,
  test,
} from "./harness/index.js";

const button = (within, name) => within.getByRole("button", { name, exact: true });
const overlap = (page) => page.locator(".note.warning", { hasText: "shape their own baseline" });

async function enterThePaper(page) {
  await dropFiles(page, published("uk/england-wales-by-age-1990-2015.csv"));
  expect(await done(page)).toContain("Trend at every age");
  await setOption(page, "from", 2010);
  await setOption(page, "fit", { from: 1990, to: 2015 });
  await addWindow(page, { name: "New Labour", from: 1997, to: 2010, continues: true }, "eras");
  await addWindow(page, { name: "recession", from: 2008, to: 2009 }, "eras");
  await setOption(page, "quadratic", true);
  return done(page);
}

test("the paper's eras give its total, its tables and the warning", async ({ offlinePage: page }) => {
  expect(await enterThePaper(page)).toContain("From 2010 to 2015 there were 60,074 more deaths");
  await expect(overlap(page)).toContainText("with 2010 to 2015 inside the fit");

  await addWindow(page, { name: "late", from: 2012, to: 2015 });
  await done(page);
  expect(await tableRows(page, "totals")).toContainEqual(
    expect.objectContaining({ window: "late", sex: "male", excess: "36,188" }),
  );
  expect(await tableRows(page, "up_to_age")).toContainEqual(
    expect.objectContaining({ year: "2015", age: "89", male_excess: "15,273", total_expected: "377,461" }),
  );

  await setOption(page, "fit", { from: 1990, to: 2010 });
  expect(await done(page)).toContain("78,290 more deaths");
  await button(overlap(page), "Fit 1990 to 2009").click();
  await done(page);
  await expect(overlap(page)).toHaveCount(0);
});

test("the paper's figures can be drawn, and the heat map read", async ({ offlinePage: page }) => {
  await enterThePaper(page);
  await setOption(page, "chart_ages", [0, 15, 25, 35, 45]);
  await done(page);
  await button(await chartFigure(page, "rates"), "Plain scale").click();
  await button(await chartFigure(page, "accumulated"), "Year by year").click();
  expect(await drawnCharts(page)).toBe(12);
  for (const [id, panels] of Object.entries({ rates: 5, accumulated: 6, coefficients: 7, aic: 1 })) {
    await expect((await chartFigure(page, id)).locator(".chart-plot")).toHaveCount(panels);
  }

  await button(await chartFigure(page, "heatmap"), "Males").click();
  const map = (await chartFigure(page, "heatmap")).locator(".chart-plot");
  const { width } = await map.boundingBox();
  await map.hover({ position: { x: width - 3, y: 1 } });
  await expect((await chartFigure(page, "heatmap")).locator(".chart-readout")).toContainText(/Age 89.*2015.*4\.1%/);
});

test("an era is edited, refused by name and removed", async ({ offlinePage: page }) => {
  await enterThePaper(page);
  const eras = await optionField(page, "eras");
  await eras.getByRole("checkbox").first().uncheck();
  expect(await done(page)).toContain("5,417 fewer deaths");

  await eras.getByLabel("Eras 2: to").fill("2008");
  await eras.getByLabel("Eras 2: to").press("Enter");
  expect(await refused(page)).toMatch(/"recession".*cannot be identified.*only one of them/);
  await button(page.locator(".problem"), "Remove “recession”").click();
  await done(page);
  await expect(eras.locator(".name")).toHaveValue("New Labour");
  await expect(eras.locator(".range-row")).toHaveCount(1);
});

test("deaths wait for their exposures", async ({ offlinePage: page }) => {
  await dropFiles(page, published("australia/Deaths_1x1.txt"));
  await done(page);
  await dropFiles(page, published("australia/Exposures_1x1.txt"));
  expect(await done(page)).toContain("Trend at every age");
  await setOption(page, "from", 2018);
  await setOption(page, "to", 2019);
  await setOption(page, "fit", { from: 2005, to: 2017 });
  await setOption(page, "ages", { from: 40, to: 95 });
  expect(await done(page)).toContain("4,692 fewer among females");
});

test("the example finds its slowdown, and reads on a phone", async ({ offlinePage: page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openExample(page, "agetrend");
  const numbers = (text, pattern) => pattern.exec(text.replaceAll(",", "")).slice(1).map(Number);
  const [lower, upper] = numbers(await done(page), /interval (\d+) to (\d+)/);
  const [truth] = numbers(await page.getByText("These data are simulated").innerText(), /adds (\d+) deaths/);
  expect(lower).toBeLessThan(truth);
  expect(upper).toBeGreaterThan(truth);
  await drawnCharts(page);
  await expectAccessible(page);
});
