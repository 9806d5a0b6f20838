// Standardised rates and life expectancy on the page. The Australian figures are those of the same formulas in R.
import {
  chartFigure,
  done,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  published,
  setOption,
  showView,
  tableRows,
  test,
} from "./harness/index.js";

const row = (cells) => expect.objectContaining(cells);

test("HMD's Australian tables give life expectancy and a standardised rate", async ({ offlinePage: page }) => {
  await dropFiles(page, published("australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt"));
  await done(page);
  await showView(page, "measures");
  await expect(page.locator(".view-lead")).toContainText(/^Life expectancy in 2020 was .* 761\.1 per 100,000/);
  const women = (await tableRows(page, "life_expectancy")).find(({ sex, age }) => sex === "female" && age === "0");
  expect([women.window, Number(women.observed).toFixed(1)]).toEqual(["2020", "85.7"]);
  expect(await tableRows(page, "standardised")).toContainEqual(row({ window: "2020", observed: "761.1" }));
  for (const id of ["life_expectancy", "life_by_age", "standardised", "years_lost"]) {
    await expect(await chartFigure(page, id)).toBeVisible();
  }
  await expectAccessible(page);

  await setOption(page, "standard", "who");
  await done(page);
  await expect(page.locator(".view-lead")).not.toContainText("761.1");
});

test("with no ages, the view says what to add", async ({ offlinePage: page }) => {
  await openExample(page, "ensemble");
  await done(page);
  await showView(page, "measures");
  await expect(page.locator(".view-lead")).toContainText("need both deaths and population by age");
});
