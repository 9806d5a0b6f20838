// The renderer's controls, by mouse, touch and keyboard, on invented charts.
import { PALETTES } from "../src/charts/palette.ts";
import { figure, openGallery, pixelsOf, recordText, settled } from "./charts/open.js";
import { expect, test } from "./harness/index.js";
import { saved } from "./harness/results.js";

const button = (within, name) => within.getByRole("button", { name, exact: true });

/** The point on the screen at a share of a figure's width. */
async function pointAt(within, share) {
  const { x, y, width, height } = await within.locator(".chart-plot").first().boundingBox();
  return { x: x + share * width, y: y + height / 2 };
}

async function drag(page, within, from, to) {
  const [start, end] = [await pointAt(within, from), await pointAt(within, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 3 });
  await page.mouse.up();
}

/** The heading of the readout at the first datum in view. */
async function firstInView(within) {
  await within.locator(".chart-grid").press("Home");
  return within.locator(".chart-readout strong").textContent();
}

test("the mouse reads values, and a dragged range goes to the page or is zoomed to", async ({ page }) => {
  await openGallery(page, "ordinary", "weekly");
  const weekly = figure(page, "weekly");
  await weekly.locator(".chart-plot").hover({ position: { x: 5, y: 100 } });
  await expect(weekly.locator(".chart-readout")).toContainText(/7 Jan 2018\s*Observed\s*12,345/);

  await drag(page, weekly, 0.7, 0.5);
  await expect(weekly.locator("legend")).toHaveText(/^\d+ (Apr|May) 2020 to \d+ (May|Jun) 2021$/);
  const shown = (await weekly.locator("legend").textContent()).split(" to ");
  await button(weekly, "Add as window").click();
  const iso = shown.map((day) => new Date(`${day} UTC`).toISOString().slice(0, 10));
  expect(await page.evaluate(() => gallery.applied)).toEqual([iso]);

  await drag(page, weekly, 0.5, 0.7);
  await button(weekly, "Zoom to this range").click();
  expect(await firstInView(weekly)).toMatch(/(Apr|May) 2020/);
  await page.evaluate(() => gallery.show(gallery.ordinary(), ["weekly"]));
  expect(await firstInView(weekly), "the zoom outlasts a re-run").toMatch(/(Apr|May) 2020/);
  await button(weekly, "Move right").click();
  expect(await firstInView(weekly)).toMatch(/(Oct|Nov|Dec) 2020/);
  await button(weekly, "Reset zoom").click();
  await expect(button(weekly, "Zoom in")).toBeFocused();
  expect(await firstInView(weekly)).toBe("7 Jan 2018");
});

test("on other axes a drag zooms at once, and a double click resets", async ({ page }) => {
  await openGallery(page, "ordinary", "log");
  const log = figure(page, "log");
  await drag(page, log, 0.6, 0.9);
  expect(await firstInView(log)).toMatch(/^Age 5\d$/);
  await log.locator(".chart-plot").dblclick();
  expect(await firstInView(log)).toBe("Age 0");
});

test("the keyboard reads, marks a range, zooms and changes panel", async ({ page }) => {
  await openGallery(page, "ordinary", "bundle", "panels");
  const bundle = figure(page, "bundle");
  const type = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await type("Tab", "ArrowRight", "PageDown");
  await expect(bundle.locator("[aria-live]")).toContainText(/Week 11\. Mean: 714\. Draws: /);
  await type("Shift+ArrowRight", "Shift+ArrowRight");
  await expect(bundle.locator("[aria-live]")).toContainText("Week 11 to 13");
  await type("Tab", "Tab", "Enter");
  expect(await page.evaluate(() => gallery.applied)).toEqual([[11, 13]]);
  await type("End", "+");
  expect(await firstInView(bundle)).toMatch(/^Week 7[56]$/);
  await type("0");
  expect(await firstInView(bundle)).toBe("Week 1");
  await type("Escape");
  await expect(bundle.locator(".chart-readout")).toHaveCount(0);

  await firstInView(figure(page, "panels"));
  await type("PageDown");
  await expect(figure(page, "panels").locator("[aria-live]")).toContainText("Malignant neoplasms 2. 6 Jan 2019.");
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 700 } });

  test("a tap reads values, and a swipe across marks a range", async ({ page }) => {
    await openGallery(page, "ordinary", "weekly");
    const weekly = figure(page, "weekly");
    await weekly.locator(".chart-plot").tap();
    await expect(weekly.locator(".chart-readout")).toBeInViewport({ ratio: 1 });
    await page.getByRole("heading", { name: "Gallery" }).tap();
    await expect(weekly.locator(".chart-readout")).toHaveCount(0);

    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", await pointAt(weekly, 0.4));
    for (const share of [0.5, 0.6, 0.7]) await touch("touchMove", await pointAt(weekly, share));
    await page.waitForTimeout(300); // A finger that lifts while moving flings, and the next tap only stops the fling.
    await touch("touchEnd");
    await expect(weekly.locator(".chart-offer")).toBeInViewport({ ratio: 1 });
    await button(weekly, "Zoom to this range").tap();
    await expect(button(weekly, "Reset zoom")).toBeVisible();
  });
});

test("the chosen view outlasts a re-run, and a group can be picked out", async ({ page }) => {
  await openGallery(page, "ordinary", "posterior", "years");
  const [posterior, years] = [figure(page, "posterior"), figure(page, "years")];
  await button(posterior, "tau").click();
  await page.evaluate(() => gallery.show(gallery.ordinary(), ["posterior", "years"]));
  await expect(posterior.getByRole("img")).toHaveAccessibleName(/Density against tau/);

  const colour = PALETTES.light.hues[0];
  const before = await pixelsOf(years, colour);
  await button(years, "2017").click();
  await settled(page);
  expect((await pixelsOf(years, colour)).count).toBeGreaterThan(1.5 * before.count);
});

test("a chart is saved as a picture with its words, and its data are shown and saved", async ({ page }) => {
  await openGallery(page, "ordinary", "weekly");
  const weekly = figure(page, "weekly");
  await recordText(page);
  const { name: pngName, bytes: png } = await saved(page, button(weekly, "Save chart as PNG"));
  expect([pngName, png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["the-weekly-chart.png", "PNG", 1920]);
  const words = [
    "The weekly chart",
    "95% range",
    "Deaths a week",
    "Date",
    await weekly.locator(".chart-caption").textContent(),
  ];
  expect(await page.evaluate(() => [...painted])).toEqual(expect.arrayContaining(words));

  const { name: csvName, bytes: csv } = await saved(page, button(weekly, "Save chart data as CSV"));
  expect(csvName).toBe("the-weekly-chart.csv");
  expect(String(csv)).toMatch(/^Date,Observed,Expected,.*\n2018-01-07,12345,/);
  await button(weekly, "Show data").click();
  await expect(weekly.getByRole("row").nth(1)).toContainText("12,345");
});
