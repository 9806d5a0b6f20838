import {
  chartFigure,
  done,
  dropFiles,
  expect,
  expectAccessible,
  pickLabel,
  published,
  tableRows,
  test,
} from "./harness/index.js";

const count = (text) => Number(text.replaceAll(",", ""));

test("the CDC's editions correct a state's last weeks", async ({ offlinePage: page }) => {
  await dropFiles(page, published("usa/fluview-editions.csv.gz"));
  await pickLabel(page, "region", "Florida");
  await done(page);
  await expect(page.locator("main")).toContainText(/Late registrations are likely to add about [\d,]+ deaths/);
  await expect(await chartFigure(page, "nowcast")).toContainText("corrected for late registrations");
  await expect(await chartFigure(page, "nowcast_delays")).toBeVisible();
  await expect(await chartFigure(page, "nowcast_trials")).toContainText(/the interval held \d+ of \d+/);
  await expectAccessible(page);

  const weeks = await tableRows(page, "series");
  const [first, last] = [weeks[0], weeks.at(-1)];
  expect(first.nowcast).toBe(first.observed);
  expect(count(last.nowcast_lower)).toBeGreaterThan(count(last.observed));
  // The state's complete weeks of that summer lie between these.
  expect(count(last.nowcast)).toBeGreaterThan(3500);
  expect(count(last.nowcast)).toBeLessThan(6000);
});
