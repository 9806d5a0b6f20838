// The main job: two files in, the cohort projection and its posterior out.
import {
  done,
  drawnCharts,
  dropFiles,
  eachView,
  expect,
  expectAccessible,
  openExample,
  optionField,
  published,
  refused,
  saved,
  setOption,
  tableCell,
  test,
} from "./harness/index.js";

async function expectTheUkAnswer(page) {
  await expect(page.locator("main")).toHaveAttribute("data-state", "empty");
  await expect(page.locator("input[type=file]")).toHaveCount(1);
  await dropFiles(page, published("uk/death1722uk.dat", "uk/lt1720uk.dat"));
  expect(await done(page)).toContain("91,368");
  expect(await tableCell(page, "totals", "all", "excess")).toBe("91,368");
  expect(await tableCell(page, "totals", "2020", "excess")).toBe("58,612");
  expect(await drawnCharts(page)).toBeGreaterThanOrEqual(6);
  await expect(page.locator("input[type=file][multiple]")).toHaveCount(1);
}

test("the single file gives the UK's answer from disk, with no network", async ({ offlinePage: page }) => {
  await expectTheUkAnswer(page);
  await expect((await optionField(page, "missing")).getByRole("textbox")).toHaveValue(/207-209/);
});

test("the first answer is shown before its posterior, and then stays as it was", async ({ offlinePage: page }) => {
  await page.evaluate(() => {
    new MutationObserver(() => {
      const lead = document.querySelector(".lead")?.textContent ?? "";
      if (lead.includes("More to come")) window.early ??= document.querySelector(".lead .sentence").textContent;
    }).observe(document.body, { subtree: true, childList: true });
  });
  await dropFiles(page, published("uk/death1722uk.dat", "uk/lt1720uk.dat"));
  await done(page);
  const early = await page.evaluate(() => window.early);
  expect(early).toContain("91,368");
  await expect(page.locator(".lead .sentence")).toHaveText(early);
});

test("the site gives the same under a sub-path, with the engine served as the wrong type", ({ hostedPage }) =>
  expectTheUkAnswer(hostedPage));

test("with one file of the two, the page says which it still needs", async ({ offlinePage: page }) => {
  await dropFiles(page, published("uk/lt1720uk.dat"));
  expect(await refused(page)).toMatch(/deaths/i);
  await dropFiles(page, published("uk/death1722uk.dat"));
  expect(await done(page)).toContain("91,368");

  await page.getByRole("button", { name: "Remove lt1720uk.dat" }).click();
  expect(await refused(page)).toMatch(/life table|death rates/i);
});

test("cancel stops a long run at once, and the next run works", async ({ offlinePage: page }) => {
  await openExample(page, "cohort");
  const answer = await done(page);
  await setOption(page, "warmup", 1_000_000);
  await setOption(page, "chains", 16);
  await expect(page.locator("main")).toHaveAttribute("data-state", "running");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(page.getByText("Updating…")).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await refused(page)).toContain("cancelled");
  await expect(page.locator("progress")).toHaveCount(0);
  await expect(page.locator(".answer")).toContainText("Out of date");
  await expect.poll(() => page.workers().length, { timeout: 5_000 }).toBeLessThanOrEqual(1);

  await page.getByRole("button", { name: "Reset all" }).click();
  expect(await done(page)).toBe(answer);
});

test("tables save as CSV and charts as PNG", async ({ offlinePage: page }) => {
  await openExample(page, "cohort");
  await done(page);
  await expect(page.locator(".example")).toContainText(/simulated/i);
  const csv = await saved(page, page.locator('[data-table="totals"]').getByRole("button", { name: /All digits/ }));
  const [header, all] = csv.bytes
    .toString()
    .split("\n")
    .map((line) => line.split(","));
  expect(csv.name).toMatch(/^totals-.*cohort-projection-all-digits\.csv$/);
  const excess = Math.round(all[header.indexOf("excess")]).toLocaleString("en-GB");
  expect(excess).toBe(await tableCell(page, "totals", "all", "excess"));

  const png = await saved(page, page.locator("figure").first().getByRole("button", { name: /PNG/ }));
  expect(png.bytes.subarray(1, 4).toString()).toBe("PNG");
});

test("every method's example gives an answer and charts that everyone can use", async ({ offlinePage: page }) => {
  test.slow();
  await page.setViewportSize({ width: 360, height: 800 });
  const methods = await page.evaluate(() => window.graunt.methods());
  const offered = methods.filter((method) => method.has_example);
  await expect(page.locator("[data-example]")).toHaveCount(offered.length);
  for (const { name, title } of offered) {
    await openExample(page, name);
    expect(await done(page)).toContain(title);
    expect(await drawnCharts(page)).toBeGreaterThan(0);
    await eachView(page, async () => {
      expect(await page.locator("main").innerText()).not.toMatch(/NaN|undefined|Infinity|\[object/);
      const plots = await page.locator(".chart-plot").count();
      await expect(page.locator(".chart-plot").getByRole("img", { name: /\w/ })).toHaveCount(plots);
      await expectAccessible(page);
    });
    await page.getByRole("button", { name: "Start again" }).click();
  }
});
