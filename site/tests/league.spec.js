// From a download to a league table, and from there to a picture, a spreadsheet and paper.
import { csvRows, downloaded, openFromDisk, sixYears, written } from "./harness/downloads.js";
import {
  chooseMethod,
  done,
  dropFiles,
  eachView,
  expect,
  expectAccessible,
  optionField,
  published,
  refused,
  saved,
  showView,
  svgWords,
  test,
} from "./harness/index.js";
import { manyRegions } from "./harness/invented.js";

const button = (within, name) => within.getByRole("button", { name, exact: typeof name === "string" });
const names = (page) => page.locator(".league tbody .name button").allTextContents();
const values = async (page) =>
  (await page.locator(".league tbody tr:not(.apart) .value").allTextContents()).map((text) =>
    Number(text.replace(/[,%]/g, "").replace("−", "-")),
  );

async function compareAll(page, files) {
  await dropFiles(page, files);
  expect(await refused(page)).toBe("Which place?");
  await button(page, "Compare them all").click();
  await done(page);
}

test("Eurostat's workbook becomes a league table for 2021, saved as SVG and CSV", async ({ offlinePage: page }) => {
  test.slow();
  await dropFiles(page, published("europe/demo_r_mwk_ts.xlsx"));
  expect(await refused(page)).toBe("Which place?");
  const places = await page.locator(".problem [role=option]").allTextContents();
  expect(places.slice(0, 4)).toEqual(["Albania", "Andorra", "Armenia", "Austria"]);
  await button(page, "Compare them all").click();
  await done(page);
  await page.getByLabel("Year or window").selectOption("2021");
  const league = page.locator(".league");
  await expect(league.getByRole("heading")).toContainText("2021");
  const [order, shares] = [await names(page), await values(page)];
  expect(shares.length).toBeGreaterThan(25);
  expect(shares).toEqual(shares.toSorted((a, b) => b - a));
  expect(order.indexOf("Bulgaria")).toBeLessThan(3);
  await expect(league.locator("tr.apart", { hasText: "Albania" })).toContainText("37 weeks");

  const svg = await saved(page, button(league, "Save chart as SVG"));
  const csv = await saved(page, button(league, /^Download CSV/));
  const drawn = await svgWords(page, svg.bytes);
  for (const text of [drawn, String(csv.bytes)]) {
    for (const fact of ["38 places", "10 January 2021 to 2 January 2022", "Ensemble", "demo_r_mwk_ts.xlsx"]) {
      expect(text).toContain(fact);
    }
  }
  expect(drawn).toContain(`1. ${order[0]}\n2. ${order[1]}`);
  expect(csvRows(String(csv.bytes))[1].slice(0, 3)).toEqual(["1", order[0], shares[0].toFixed(1)]);
  expect(svg.name).toBe("38-places-excess-deaths-as-a-share-of-those-expected-2021-ensemble.svg");

  await button(league, "Sweden").press("Enter");
  expect(await done(page)).toContain("Sweden");
  await expect(page.locator("[data-table=totals] tr", { hasText: /^2021/ })).toContainText(
    `${shares[order.indexOf("Sweden")].toFixed(1)}%`,
  );
  await button(page, "Back to all groups").click();
  await done(page);
  expect(await names(page)).toEqual(order);
});

test("a long league is sorted, searched and paged without the engine", async ({ offlinePage: page }) => {
  await compareAll(page, manyRegions(150));
  await page.evaluate(() => {
    graunt.run = () => Promise.reject(new Error("The engine ran again."));
  });
  expect((await names(page)).slice(0, 2)).toEqual(["Region 150", "Region 149"]);
  await page.getByLabel("Find a group").fill("region 7");
  await button(page, "Highlight Region 7").press("Space");
  await page.getByLabel("Find a group").fill("");
  await expect(page.locator(".league tbody tr").last()).toContainText(/^144Region 7/);
  await expect(page.locator("[data-chart=group_map] [role=img]").last()).toHaveAccessibleName(/Region/);
  await button(page.locator(".league thead"), "Percent").press("Enter");
  expect((await names(page))[0]).toBe("Region 1");
  await button(page.locator(".league-controls"), "Deaths").click();
  await expect(page.locator(".league").getByRole("heading")).toHaveText("Excess deaths");
  await showView(page, "data");
  await showView(page, "groups");
  await expect(page.locator("main")).toHaveAttribute("data-state", "done");
  await page.reload();
  await done(page);
  await expect(page.locator(".league .highlighted")).toContainText("Region 7");
});

test("long names, markup and a group with no result suit a dark phone", async ({ offlinePage: page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 800 });
  const long = "Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch with its neighbouring parishes";
  const file = sixYears("deaths.csv", { regions: { [long]: 170, "=<b>North</b>": 50, South: 20, East: 30 } });
  await compareAll(page, { ...file, text: `${file.text}2020-12-27,New,5\n` });
  await chooseMethod(page, "ensemble");
  await done(page);
  await expect(page.locator(".league tr.apart")).toContainText("No result.");
  await button(page, "Highlight South").click();
  await button(page.locator(".league"), "Edit picture").click();
  await expect(page.locator(".picture-editor img")).toBeVisible();
  await expectAccessible(page);
  const { bytes } = await saved(page, button(page.locator(".league"), "Save chart as SVG"));
  expect(await svgWords(page, bytes)).toContain("=<b>North</b>");
  expect(String((await saved(page, button(page.locator(".league"), /^Download CSV/))).bytes)).toContain(",'=<b>North");
  await eachView(page, () => expectAccessible(page));
});

test("groups can be crossed", async ({ offlinePage: page }) => {
  const { text } = sixYears("", { regions: { "North,F": 10, "North,M": 20, "South,F": 30, "South,M": 40 } });
  await compareAll(page, { name: "deaths.csv", text: text.replace("region", "region,sex") });
  await (await optionField(page, "by")).getByLabel("And by Sex").check();
  await done(page);
  expect(await names(page)).toHaveLength(4);
  await button(page.locator(".league"), /^South, fem/i).click();
  await done(page);
  await expect(page.locator("[data-table=totals] .whole")).toContainText("1,560");
});

test("the report for 53 states prints every panel, and no type under 7 points", async ({
  offlinePage: page,
  context,
}) => {
  test.slow();
  await compareAll(page, published("usa/states-weekly.csv"));
  const report = await openFromDisk(context, written("states.html", await downloaded(page, "report")));
  await report.emulateMedia({ media: "print" });
  await report.setViewportSize({ width: 673, height: 990 });
  // The first sheet has the answer, the three worst warnings and a whole picture. The other warnings come later.
  const first = await report.locator("img").first().boundingBox();
  expect(first.y + first.height).toBeLessThan(927);
  await expect(report.locator("main > .warning")).toHaveCount(3);
  const further = await report.locator(".further-notes .warning").count();
  await expect(report.locator(".further")).toContainText(`${further} more warnings`);
  const pictures = await report.locator("img").evaluateAll((all) =>
    all.map((img) => {
      const svg = atob(img.src.split(",")[1]);
      const sizes = [...svg.matchAll(/font-size="([\d.]+)"/g)].map(([, size]) => Number(size));
      const points = (0.75 * Math.min(...sizes) * img.clientWidth) / img.naturalWidth;
      return { points, height: img.clientHeight, wyomings: svg.split("Wyoming<").length - 1 };
    }),
  );
  expect(Math.min(...pictures.map(({ points }) => points))).toBeGreaterThanOrEqual(7);
  // Letter, the shorter sheet, has 927 pixels between the margins.
  expect(Math.max(...pictures.map(({ height }) => height))).toBeLessThan(900);
  expect(pictures.reduce((sum, { wyomings }) => sum + wyomings, 0)).toBeGreaterThanOrEqual(4);
  const smallest = await report
    .locator("body *")
    .evaluateAll((all) => Math.min(...new Set(all.map((each) => Number.parseFloat(getComputedStyle(each).fontSize)))));
  expect(0.75 * smallest).toBeGreaterThanOrEqual(7);
});
