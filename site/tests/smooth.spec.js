import {
  addWindow,
  chooseMethod,
  done,
  drawnCharts,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  pickLabel,
  published,
  refused,
  setOption,
  tableNumber,
  tableRows,
  test,
} from "./harness/index.js";

async function openOntario(page) {
  await dropFiles(page, published("canada/ontario.csv"));
  await chooseMethod(page, "smooth");
  await setOption(page, "from", "2020-03-01");
  await addWindow(page, { name: "first wave", from: "2020-03-02", to: "2020-04-30" });
}

test("Ontario's first wave at 85 and over is about 137 a week and 1,090 in all", async ({ offlinePage: page }) => {
  await openOntario(page);
  await pickLabel(page, "age", "85");
  expect(await done(page)).toMatch(/“first wave”, .* were 1,0[89]\d more .* about 13\d a week/);
  const wave = (column) => tableNumber(page, "totals", "first wave", column);
  expect(await wave("periods")).toBe(8);
  expect(Math.abs((await wave("per_period_median")) - 137)).toBeLessThanOrEqual(3);
  expect(Math.abs((await wave("excess")) - 1090)).toBeLessThanOrEqual(10);
  expect(await tableNumber(page, "parameters", "sd_trend", "q500")).toBeCloseTo(0.156, 2);
  expect(await drawnCharts(page)).toBe(12);

  await page.getByRole("button", { name: "Try other priors" }).click();
  await done(page);
  const rows = (await tableRows(page, "sensitivity")).filter((row) => row.window === "first wave");
  expect(rows.map((row) => Number(row.trend_prior))).toEqual([0.01, 10, 0.1]);
  await expect(page.getByText("The answer depends on the priors")).toBeVisible();
  expect(await drawnCharts(page)).toBe(13);
  await expectAccessible(page);
});

test("age groups stand side by side", async ({ offlinePage: page }) => {
  await openOntario(page);
  await pickLabel(page, "age", "44", "85");
  await setOption(page, "by", "age");
  await done(page);
  const rows = (await tableRows(page, "groups")).filter((row) => row.window === "first wave");
  expect(rows).toHaveLength(2);
  expect(Math.abs(rows[0].per_period_median - 9.5)).toBeLessThanOrEqual(1.5);
  expect(Math.abs(rows[1].per_period_median - 137)).toBeLessThanOrEqual(3);
});

test("the example's intervals hold the waves that were put in", async ({ offlinePage: page }) => {
  await openExample(page, "smooth");
  await done(page);
  const stated = (await page.locator("main").innerText()).match(
    /first wave of ([\d,]+) deaths and a second of ([\d,]+)/,
  );
  for (const [i, window] of ["first wave", "second wave"].entries()) {
    const truth = Number(stated[i + 1].replace(",", ""));
    expect(await tableNumber(page, "totals", window, "excess_lower")).toBeLessThan(truth);
    expect(await tableNumber(page, "totals", window, "excess_upper")).toBeGreaterThan(truth);
  }
  await setOption(page, "trend_prior", 0);
  expect(await refused(page)).toContain("above 0");
});

test("a long run shows its progress and can be cancelled", async ({ offlinePage: page }) => {
  await openExample(page, "smooth");
  await done(page);
  await setOption(page, "from", "2012-01-01");
  await done(page);
  await setOption(page, "draws", 200_000);
  await expect(page.getByText("Drawing from the posterior")).toBeVisible({ timeout: 60_000 });
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator("main")).not.toHaveAttribute("data-state", "running");
  await setOption(page, "draws", 500);
  expect(await done(page)).toContain("than expected");
});
