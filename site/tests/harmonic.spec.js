// The analyses of excessmort's vignette, made through the page's own controls.
import {
  addWindow,
  chooseMethod,
  done,
  drawnCharts,
  dropFiles,
  expect,
  expectAccessible,
  inItsView,
  openExample,
  optionField,
  pickLabel,
  published,
  refused,
  setOption,
  settled,
  tableBlock,
  tableCell,
  tableNumber,
  tableRows,
  test,
} from "./harness/index.js";

const maria = {
  from: "2016-09-20",
  to: "2018-09-20",
  event: "2017-09-20",
  exclude: [
    { from: "1989-09-18", to: "1990-03-18" },
    { from: "1998-09-21", to: "1999-03-21" },
    { from: "2001-01-01", to: "2001-01-15" },
    { from: "2014-09-01", to: "2015-03-21" },
    { from: "2017-09-20", to: "2018-03-20" },
    { from: "2020-01-01", to: "2022-12-31" },
  ],
  weekday: true,
  errors: "correlated",
  control: { from: "2002-01-01", to: "2013-12-31" },
};

async function analyse(page, options) {
  await chooseMethod(page, "harmonic");
  for (const [name, value] of Object.entries(options)) {
    // The usual range to exclude gets its row only when a run ends, and must be there to be replaced.
    if (name === "exclude") await settled(page);
    await setOption(page, name, value);
  }
  return done(page);
}

const figure = (page, title) => inItsView(page, page.locator("main figure", { hasText: title }));

test("Hurricane Maria's detected run has 1,219 excess deaths, and becomes a window", async ({ offlinePage: page }) => {
  test.slow();
  await dropFiles(page, published("puerto-rico/daily-75plus.csv"));
  expect(await analyse(page, maria)).toContain("from 20 September 2017 to 7 January 2018, with 1,219 excess deaths");
  const runs = await tableRows(page, "detected");
  const at = runs.findIndex((run) => run.from === "2017-09-20");
  expect(runs[at]).toMatchObject({ to: "2018-01-07", excess: "1,219" });

  await (await tableBlock(page, "detected")).getByRole("button", { name: "Add as window" }).nth(at).click();
  await done(page);
  expect((await tableRows(page, "totals")).map((row) => row.excess)).toContain("1,219");

  await addWindow(page, { name: "Georges", from: "1998-09-21", to: "1999-09-21", discontinuity: true }, "events");
  await addWindow(page, { name: "Chikungunya", from: "2014-08-01", to: "2015-08-01" }, "events");
  await done(page);
  // excessmort 0.8.1 gives 629.6.
  expect(await tableCell(page, "events", "Chikungunya", "fitted")).toBe("630");
  await expect((await figure(page, "after each event")).getByRole("listitem")).toHaveText([
    "Georges",
    "Chikungunya",
    "Event of 20 September 2017",
  ]);
  expect(await drawnCharts(page)).toBe(10);
});

test("Massachusetts has its first wave, and other states stand beside it", async ({ offlinePage: page }) => {
  await dropFiles(page, published("usa/states-weekly.csv"));
  await refused(page);
  await pickLabel(page, "region", "Massachusetts");
  await analyse(page, {
    exclude: [
      { from: "2017-12-16", to: "2018-01-16" },
      { from: "2020-01-01", to: "2021-12-31" },
    ],
    from: "2017-01-14",
    windows: [{ name: "first wave", from: "2020-03-01", to: "2020-05-09" }],
  });
  expect(await tableCell(page, "totals", "first wave", "excess")).toBe("6,344");
  const alone = await tableCell(page, "totals", "all", "excess");

  await pickLabel(page, "region", "Vermont", "Louisiana");
  await setOption(page, "by", "region");
  await done(page);
  const groups = await tableRows(page, "groups");
  expect(groups.filter((row) => row.group === "Massachusetts").map((row) => row.excess)).toContain(alone);
  await expect(await figure(page, "above the baseline, by group")).toContainText("Vermont");
  await drawnCharts(page);
});

test("the example's interval holds its true toll", async ({ offlinePage: page }) => {
  await openExample(page, "harmonic");
  await done(page);
  const [, toll] = (await page.locator("main").innerText()).match(/simulated\. A hurricane on .*? added ([\d,]+)/);
  const truth = Number(toll.replace(",", ""));
  expect(await tableNumber(page, "totals", "since the event", "excess_lower")).toBeLessThan(truth);
  expect(await tableNumber(page, "totals", "since the event", "excess_upper")).toBeGreaterThan(truth);
  expect(await drawnCharts(page)).toBe(10);
  await expectAccessible(page);
});

test("a dragged range becomes a window, or is left out of the baseline", async ({ offlinePage: page }) => {
  await openExample(page, "harmonic");
  await done(page);
  const drag = async (action) => {
    const plot = (await figure(page, "Observed and expected deaths")).locator(".chart-plot");
    await plot.hover({ position: { x: 200, y: 100 } });
    await page.mouse.down();
    await plot.hover({ position: { x: 300, y: 100 } });
    await page.mouse.up();
    await page.getByRole("button", { name: action }).and(page.locator("figure button")).click();
    await done(page);
  };
  const lastRange = async (option) => {
    const row = (await optionField(page, option)).locator(".range-row").last();
    return [await row.locator(".from").inputValue(), await row.locator(".to").inputValue()];
  };
  await drag("Add as window");
  const [from, to] = await lastRange("windows");
  const window = async () => (await tableRows(page, "totals")).find((row) => row.window.includes(from));
  const before = await window();
  expect(Number(before.periods)).toBe((Date.parse(to) - Date.parse(from)) / 86_400_000 + 1);

  await drag("Leave out of the baseline");
  expect(await lastRange("exclude")).toEqual([from, to]);
  expect((await window()).expected).not.toBe(before.expected);
});

test("an event outside the period is refused, and mended in a click", async ({ offlinePage: page }) => {
  await openExample(page, "harmonic");
  await setOption(page, "event", "2015-07-01");
  expect(await refused(page)).toContain("outside the period of interest");
  await page.getByRole("button", { name: "Look a year each side of the event" }).click();
  expect(await done(page)).toMatch(/From 1 July 2015 to 30 June 2016 there were [\d,]+ more deaths/);
});
