import {
  chartFigure,
  chooseMethod,
  done,
  drawnCharts,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  pickLabel,
  published,
  showView,
  tableNumber,
  tableRows,
  test,
} from "./harness/index.js";

test("the ONS model finds the example's epidemic, and its alerts are by age", async ({ offlinePage: page }) => {
  await openExample(page, "ons");
  await done(page);
  await expect(page.locator("main")).toContainText("These data are simulated");
  await showView(page, "alerts");
  await page.getByRole("button", { name: "Show each age" }).click();
  await done(page);
  await expect(await chartFigure(page, "alerts_map")).toContainText(
    /among 104 counts, where chance alone would give about 2.6/,
  );
  const groups = (await tableRows(page, "groups")).filter((row) => row.window === "all");
  expect(groups).toHaveLength(8);
  await expect(page.getByText("The groups add up to the whole selection")).toBeVisible();
  expect(await drawnCharts(page)).toBeGreaterThan(5);
  await showView(page, "alerts");
  await expectAccessible(page);
});

test("one click watches Belgium's latest year, under one method after another", async ({ offlinePage: page }) => {
  await dropFiles(page, published("europe/demo_r_mwk_ts.tsv"));
  await pickLabel(page, "region", "BE");
  await done(page);
  await showView(page, "alerts");
  const latest = page.getByRole("button", { name: "Look at the latest year" });
  await latest.click();
  await done(page);
  await expect(latest).toHaveCount(0);
  for (const method of ["farrington", "euromomo", "who"]) {
    await chooseMethod(page, method);
    await done(page);
    expect(await tableNumber(page, "totals", "all", "periods")).toBe(52);
    const rows = await tableRows(page, "alerts");
    expect(rows).toHaveLength(13);
    expect(rows.every((row) => ["0", "1"].includes(row.alert))).toBe(true);
  }
});
