import {
  addWindow,
  chooseMethod,
  done,
  drawnCharts,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  refused,
  setOption,
  tableNumber,
  tableRows,
  test,
  weeklyFile,
} from "./harness/index.js";

/** A thousand deaths a week from 2015 to 2020, and 500 more in each of the ten weeks from 5 April 2020. */
function seriesWithAWave() {
  const { name, text } = weeklyFile("deaths.csv", { start: "2015-01-04", weeks: 313, deaths: 1000 });
  const inWave = (line) => line >= "2020-04-05" && line < "2020-06-08";
  const lines = text.split("\n").map((line) => (inWave(line) ? line.replace(",1000", ",1500") : line));
  return { name, text: lines.join("\n") };
}

test("a dropped plain series runs the ensemble, which says what it combined", async ({ offlinePage: page }) => {
  await dropFiles(page, seriesWithAWave());
  await done(page);
  await expect(page.locator("#method")).toHaveValue("ensemble");
  expect(await tableNumber(page, "totals", "all", "observed")).toBe(57_000);
  expect(Math.abs((await tableNumber(page, "totals", "all", "excess")) - 5000)).toBeLessThan(400);

  const weights = (await tableRows(page, "members")).map((row) => Number.parseFloat(row.weight));
  expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(100, 0);
  expect(await drawnCharts(page)).toBe(5);
  await expectAccessible(page);

  await addWindow(page, { name: "wave", from: "2020-04-01", to: "2020-06-07" });
  await done(page);
  expect(await tableNumber(page, "totals", "wave", "excess_lower")).toBeGreaterThan(4000);
  expect(await tableNumber(page, "totals", "wave", "excess_upper")).toBeLessThan(6000);
});

test("the average and the linear trend find the same wave", async ({ offlinePage: page }) => {
  await dropFiles(page, seriesWithAWave());
  await done(page);
  for (const method of ["average", "linear"]) {
    await chooseMethod(page, method);
    await done(page);
    expect(await tableNumber(page, "totals", "all", "excess")).toBe(5000);
  }
});

test("too little history is refused, and one click mends it", async ({ offlinePage: page }) => {
  await dropFiles(page, seriesWithAWave());
  await done(page);
  await setOption(page, "from", "2015-06-01");
  expect(await refused(page)).toContain("needs at least 1 year");
  await page.getByRole("button", { name: /^Start with/ }).click();
  await done(page);
  await expect(page.getByText("too little to tell a trend")).toBeVisible();
});

test("the example's interval holds its stated truth", async ({ offlinePage: page }) => {
  await openExample(page, "ensemble");
  await done(page);
  const stated = await page.getByText(/Three waves with/).innerText();
  const truth = Number(stated.match(/with ([\d,]+) deaths/)[1].replaceAll(",", ""));
  expect(await tableNumber(page, "totals", "all", "excess_lower")).toBeLessThan(truth);
  expect(await tableNumber(page, "totals", "all", "excess_upper")).toBeGreaterThan(truth);
});
