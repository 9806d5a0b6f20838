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

  const [, complete, latest] = await tableRows(page, "totals");
  expect(complete.nowcast).toBe(complete.observed);
  // The last two weeks alone have about 4,000 deaths fewer than the state's complete weeks of that summer.
  const added = count(latest.nowcast) - count(latest.observed);
  expect(added).toBeGreaterThan(4000);
  expect(added).toBeLessThan(8000);
});
