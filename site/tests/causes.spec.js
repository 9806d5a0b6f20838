import {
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
  setOption,
  showView,
  tableCell,
  tableNumber,
  tableRows,
  test,
} from "./harness/index.js";

const number = (text) => Number(text.replaceAll(",", "").replace("−", "-"));

test("the CDC's two files give the causes ranked by excess", async ({ offlinePage: page }) => {
  await dropFiles(page, published("usa/cdc-causes-2014-2019.csv", "usa/cdc-causes-2020-2022.csv"));
  await done(page);
  await pickLabel(page, "region", "United States");
  await done(page);
  await expect(page.locator("#method")).toHaveValue("causes");
  await setOption(page, "from", "2020-03-01");
  await setOption(page, "to", "2022-01-01");
  expect(await done(page)).toContain("The largest rises were in “COVID-19” (771,1");

  const rows = await tableRows(page, "ranking");
  expect(rows).toHaveLength(14);
  expect(rows.pop().cause).toBe("total");
  expect(rows.slice(0, 3).map((row) => row.cause.split(" (")[0])).toEqual(["COVID-19", "other", "Diseases of heart"]);
  const excesses = rows.map((row) => number(row.excess));
  expect(excesses).toEqual(excesses.toSorted((a, b) => b - a));
  expect(excesses.at(-1)).toBeLessThan(0);
  expect(await tableCell(page, "causes", "Natural Cause", "use")).toBe("left out");
  await showView(page, "overview");
  await expect(page.locator("main figure").first()).toContainText("Causes ranked by excess deaths");
  expect(await drawnCharts(page)).toBe(9);
});

test("causes are merged, left out and made sparse from the settings", async ({ offlinePage: page }) => {
  await openExample(page, "causes");
  await done(page);
  const observed = (cause) => tableNumber(page, "ranking", cause, "observed");
  const circulatory = (await observed("Heart disease")) + (await observed("Stroke"));
  const remainder = (await observed("other")) + (await observed("Accidents"));

  const groups = await optionField(page, "groups");
  await groups.getByRole("button", { name: /^Add/ }).click();
  await groups.getByRole("textbox").fill("Circulatory");
  await groups.getByRole("textbox").press("Enter");
  await groups.getByRole("combobox").selectOption("Heart disease");
  await groups.getByRole("combobox").selectOption("Stroke");
  await done(page);
  expect(await observed("Circulatory")).toBe(circulatory);

  await (await optionField(page, "causes")).getByLabel("Accidents").uncheck();
  await done(page);
  expect(await observed("other")).toBe(remainder);

  const sparse = await optionField(page, "sparse");
  await expect(sparse.getByLabel("New infection")).toBeChecked();
  await sparse.getByLabel("Diabetes").check();
  await done(page);
  expect(await tableCell(page, "causes", "Diabetes", "use")).toBe("sparse part");
  await expectAccessible(page);

  await groups.getByRole("button", { name: "Remove Circulatory" }).click();
  await done(page);
  expect(await observed("Stroke")).toBeLessThan(circulatory);
});

test("twenty causes stay readable on a phone", async ({ offlinePage: page }) => {
  const lines = ["date,cause,deaths"];
  for (let month = 1; month <= 72; month++) {
    const date = new Date(Date.UTC(2015, month, 0)).toISOString().slice(0, 10);
    for (let cause = 1; cause <= 20; cause++) {
      lines.push(`${date},Invented disease number ${cause},${100 * cause + ((month * month * (cause + 2)) % 37)}`);
    }
  }
  await page.setViewportSize({ width: 360, height: 740 });
  await dropFiles(page, { name: "twenty.csv", text: lines.join("\n") });
  await done(page);
  await drawnCharts(page);
  const figure = page.locator("main figure", { hasText: "Observed and expected deaths by cause" });
  const panels = (await inItsView(page, figure)).locator("canvas");
  await expect(panels).toHaveCount(20);
  for (const panel of await panels.all()) expect((await panel.boundingBox()).width).toBeGreaterThan(140);
  await expectAccessible(page);
});
