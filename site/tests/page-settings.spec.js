// Settings re-run the analysis, and the page never passes an old result off as the new one.
import {
  addWindow,
  chooseMethod,
  done,
  dropFiles,
  expect,
  openExample,
  optionField,
  pickLabel,
  refused,
  setOption,
  tableCell,
  tableRows,
  test,
  weeklyFile,
} from "./harness/index.js";

const regions = weeklyFile("regions.csv", { regions: { North: 100, South: 20, Éastmark: 3 } });
const total = (page, window = "all") => tableCell(page, "totals", window, "observed");

async function openNorth(page) {
  await dropFiles(page, regions);
  await chooseMethod(page, "observed");
  await pickLabel(page, "region", "North");
  await done(page);
}

test("the page asks for the region, and labels are searched and summed", async ({ offlinePage: page }) => {
  await dropFiles(page, regions);
  await refused(page);
  await page.locator(".problem").getByRole("option", { name: "South" }).click();
  expect(await done(page)).toContain("South");
  expect(await total(page)).toBe("1,040");
  await pickLabel(page, "region", "east");
  await done(page);
  expect(await total(page)).toBe("1,196");
  await page.getByRole("button", { name: "Deselect South" }).click();
  await done(page);
  expect(await total(page)).toBe("156");
});

test("a refused option is marked, keeps all else, and is undone in a click", async ({ offlinePage: page }) => {
  await openExample(page, "cohort");
  await addWindow(page, { name: "spring", from: 167, to: 179 });
  const answer = await done(page);
  await setOption(page, "chains", 99);
  expect(await refused(page)).toMatch(/^Chains: .*16/);
  await expect((await optionField(page, "chains")).getByRole("textbox")).toHaveAttribute("aria-invalid", "true");
  await expect(page.locator(".answer")).toContainText("Out of date");
  await expect(page.locator(".file-list li")).toHaveCount(2);

  await page.getByRole("button", { name: "Reset “Chains”" }).click();
  expect(await done(page)).toBe(answer);
  expect(await tableCell(page, "totals", "spring", "periods")).toBe("13");
});

test("the state is done only while the page shows the answer to its settings", async ({ offlinePage: page }) => {
  await openNorth(page);
  const field = (await optionField(page, "to")).getByRole("textbox");
  await expect(field).toHaveValue("2022-01-02");
  await page.evaluate(() => {
    const main = document.querySelector("main");
    window.seen = new Set();
    new MutationObserver(() => {
      if (main.dataset.state !== "done") return;
      window.seen.add(
        `${main.querySelector("#option-to").value} ${main.querySelector(".sentence strong").textContent}`,
      );
    }).observe(main, { attributes: true, childList: true, characterData: true, subtree: true });
  });
  for (const to of ["2021-01-31", "2021-02-28", "2021-03-28"]) await setOption(page, "to", to);
  await done(page);
  // A pause in typing is enough.
  await field.fill("2021-04-25");
  await done(page);
  expect(await total(page)).toBe("1,600");

  const right = { "2021-01-31": "400", "2021-02-28": "800", "2021-03-28": "1,200", "2021-04-25": "1,600" };
  const seen = await page.evaluate(() => [...window.seen]);
  expect(seen.length).toBeGreaterThan(1);
  for (const [to, figure] of seen.map((each) => each.split(" "))) expect(figure).toBe(right[to]);
});

test("an automatic value that arrives in the field in use is typed over", async ({ offlinePage: page }) => {
  await page.evaluate(() => {
    const { run } = graunt;
    const allowed = new Promise((resolve) => {
      window.allowRuns = resolve;
    });
    graunt.run = (...call) => allowed.then(() => run(...call));
  });
  await dropFiles(page, weeklyFile("deaths.csv", { start: "2015-01-04", weeks: 313 }));
  const field = (await optionField(page, "from")).getByRole("textbox");
  await field.focus();
  await expect(field).toHaveValue("");
  await page.evaluate(() => allowRuns());
  await expect(field).toHaveValue("2020-01-05");
  await page.keyboard.type("2020-11-25");
  await expect(field).toHaveValue("2020-11-25");
});

test("a range dragged out on a chart becomes a window or is left out", async ({ offlinePage: page }) => {
  await openExample(page, "cohort");
  await done(page);
  const drag = async (action) => {
    const plot = page.locator("figure .chart-plot").first();
    await plot.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await plot.boundingBox();
    await page.mouse.move(x + 0.7 * width, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + 0.8 * width, y + height / 2, { steps: 4 });
    await page.mouse.up();
    await page.getByRole("button", { name: action }).click();
    await done(page);
  };
  const before = (await tableRows(page, "totals")).length;
  await drag("Add as window");
  const rows = await tableRows(page, "totals");
  expect(rows).toHaveLength(before + 1);
  const row = (await optionField(page, "windows")).locator(".range-row");
  const [from, to] = [await row.locator(".from").inputValue(), await row.locator(".to").inputValue()];
  expect(Number(rows.at(-1).periods)).toBe(to - from + 1);

  await drag("Leave out of the baseline");
  await expect(page.locator('[data-option="exclude"] .from').last()).toBeVisible();
  await expect(page.locator('[data-option="exclude"] .from').last()).toHaveValue(from);
});

test("markup in names stays text", async ({ offlinePage: page }) => {
  const markup = "<img src=x><b>bold";
  await dropFiles(page, weeklyFile(`${markup}.csv`, { regions: { [markup]: 5, other: 1 } }));
  await pickLabel(page, "region", "bold");
  await addWindow(page, { name: markup, from: "2021-02-01", to: "2021-02-28" });
  expect(await done(page)).toContain(markup);
  expect(await total(page, markup)).toBe("20");
  await expect(page.locator("main img")).toHaveCount(0);
});
