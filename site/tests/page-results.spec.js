// Results that are more than one answer: groups, detected runs, a comparison that grows, and a run that breaks off.
import {
  chartFigure,
  chooseMethod,
  done,
  drawnCharts,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  refused,
  setOption,
  tableBlock,
  tableCell,
  tableRows,
  test,
  weeklyFile,
} from "./harness/index.js";

test("groups stand side by side, in a table and as small charts", async ({ offlinePage: page }) => {
  await dropFiles(page, weeklyFile("regions.csv", { regions: { North: 100, South: 20, East: 3 } }));
  await refused(page);
  await page.getByRole("button", { name: "Compare them all" }).click();
  await done(page);
  const whole = (await tableRows(page, "groups")).filter((row) => row.window === "all");
  const observed = whole.map((row) => [row.group, row.observed]);
  expect(Object.fromEntries(observed)).toEqual({ North: "5,200", South: "1,040", East: "156" });
  await drawnCharts(page);
  await expect((await chartFigure(page, "groups")).locator(".chart-panel")).toHaveCount(3);
});

test("a detected run becomes a window in one click, on a phone too", async ({ offlinePage: page }) => {
  await page.setViewportSize({ width: 360, height: 800 });
  await openExample(page, "harmonic");
  await done(page);
  const [run] = await tableRows(page, "detected");
  const add = (await tableBlock(page, "detected")).getByRole("button", { name: "Add as window" }).first();
  await page.locator('[data-table="detected"] h3').scrollIntoViewIfNeeded();
  expect((await add.boundingBox()).x).toBeLessThan(300);
  await add.click();
  await done(page);
  const windows = await tableRows(page, "totals");
  expect(windows.filter((row) => row.periods === run.periods && row.observed === run.observed)).toHaveLength(1);
});

test("the comparison shows methods as they finish, and is done only when whole", async ({ offlinePage: page }) => {
  await page.evaluate(() => {
    window.seen = [];
    const main = document.querySelector("main");
    new MutationObserver(() => {
      const answer = main.querySelector(".answer .sentence")?.textContent;
      const unfinished = Boolean(main.querySelector(".updating"));
      if (answer) window.seen.push({ state: main.dataset.state, answer, unfinished });
    }).observe(main, { attributes: true, childList: true, characterData: true, subtree: true });
  });
  await openExample(page, "compare");
  await done(page);
  const whole = await page.locator(".answer .sentence").textContent();
  const early = (await page.evaluate(() => window.seen)).filter(({ answer }) => answer !== whole);
  expect(early.length).toBeGreaterThan(0);
  for (const each of early) expect(each).toMatchObject({ state: "running", unfinished: true });
  await expect(page.locator(".updating")).toHaveCount(0);
});

test("a worker that runs out of memory gives a message, and the page lives on", async ({ offlinePage: page }) => {
  await dropFiles(page, weeklyFile("deaths.csv"));
  await chooseMethod(page, "observed");
  await done(page);
  // shim-crashes.spec.js exhausts the memory in earnest. This is what the browser then throws.
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      grauntHost.answered = () => {
        throw new RangeError("Array buffer allocation failed");
      };
    });
  }
  await setOption(page, "to", "2021-01-31");
  expect(await refused(page)).toContain("ran out of memory");
  await expect(page.locator(".answer")).toContainText("Out of date");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Run again" }).click();
  await done(page);
  expect(await tableCell(page, "totals", "all", "observed")).toBe("400");
});
