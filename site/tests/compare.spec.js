import {
  chooseMethod,
  done,
  drawnCharts,
  dropFiles,
  expect,
  expectAccessible,
  inItsView,
  pickLabel,
  published,
  refused,
  setOption,
  tableRows,
  test,
} from "./harness/index.js";

const number = (text) => Number(text.replace(/[,%]/g, "").replace("−", "-"));

test("every method answers for one country, and is backtested on its past", async ({ offlinePage: page }) => {
  await dropFiles(page, published("europe/demo_r_mwk_ts.tsv"));
  await refused(page);
  await pickLabel(page, "region", "BG");
  await done(page);
  const alone = (await tableRows(page, "totals"))[0].excess;

  await chooseMethod(page, "compare");
  const answer = await done(page);
  const totals = (await tableRows(page, "totals")).filter((row) => row.window === "all");
  expect(totals.map((row) => row.method)).toEqual(
    "ensemble harmonic smooth average linear who euromomo farrington".split(" "),
  );
  expect(totals[0].excess).toBe(alone);
  const sorted = totals.map((row) => row.excess).sort((a, b) => number(a) - number(b));
  expect(answer).toContain(`from ${sorted[0]} to ${sorted.at(-1)} excess deaths`);

  // The counts start in 2010, so 2013 to 2019 have three years before them. Farrington's needs three weeks more.
  const years = await tableRows(page, "backtest");
  expect(years.map((row) => row.years)).toEqual(["7", "7", "7", "7", "7", "7", "7", "6"]);
  expect(await drawnCharts(page)).toBe(4);
  await expectAccessible(page);
});

test("a method with too little history is listed, and the rest still run", async ({ offlinePage: page }) => {
  const months = Array.from(
    { length: 30 },
    (_, i) => `${2016 + Math.floor(i / 12)},${1 + (i % 12)},${900 + (i % 7) * 9}`,
  );
  await dropFiles(page, { name: "deaths.csv", text: ["year,month,deaths", ...months].join("\n") });
  await done(page);
  await chooseMethod(page, "compare");
  await done(page);
  await setOption(page, "from", "2017-07-01");
  await done(page);
  const methods = Object.fromEntries((await tableRows(page, "methods")).map((row) => [row.method, row]));
  expect(methods.ensemble.status).toBe("ran");
  expect(methods.linear).toMatchObject({
    status: "could not run",
    reason: expect.stringContaining("at least 2 years"),
  });
  expect(methods.cohort.status).toBe("needs other files");
  await expect(page.getByText(/too little history for a backtest. It needs 4 years/)).toBeVisible();
  await expect(await inItsView(page, '[data-table="backtest"]')).toHaveCount(0);
});
