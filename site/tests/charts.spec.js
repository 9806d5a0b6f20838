// The renderer on a gallery of invented charts: what is drawn, at every size, and what is left behind.
import { PALETTES } from "../src/charts/palette.ts";
import { MARKUP } from "./charts/gallery.js";
import { figure, openGallery, pixelsOf, recordText, settled } from "./charts/open.js";
import { expect, test } from "./harness/index.js";
import { expectAccessible } from "./harness/results.js";

for (const [theme, { tones, hues, diverging, paper, ink }] of Object.entries(PALETTES)) {
  test(`every mark is drawn in its colour, with no axe violation: ${theme}`, async ({ page }) => {
    await openGallery(page, "ordinary");
    await page.evaluate((theme) => (document.documentElement.dataset.theme = theme), theme);
    await settled(page);
    const wanted = {
      weekly: [tones.observed, tones.model, tones.alert],
      daily: [tones.model],
      bundle: [tones.muted, tones.model, tones.alert],
      trace: [hues[1]],
      posterior: [tones.model, tones.excess],
      years: hues.slice(0, 6),
      names: hues.slice(0, 2),
      log: [tones.model],
      ranked: [tones.excess],
      heat: [diverging[0], diverging.at(-1)],
    };
    for (const [id, colours] of Object.entries(wanted)) {
      for (const colour of colours)
        expect((await pixelsOf(figure(page, id), colour)).count, `${id} ${colour}`).toBeGreaterThan(20);
    }
    const token = (name) => page.evaluate((name) => getComputedStyle(document.body).getPropertyValue(name), name);
    expect([await token("--paper"), await token("--ink")]).toEqual([paper, ink]);

    await figure(page, "weekly").getByRole("button", { name: "Show data" }).click();
    await figure(page, "weekly").locator(".chart-grid").press("End");
    await page.keyboard.press("Shift+PageUp");
    await expectAccessible(page);
  });
}

test("a mark lies where the readout says, on a high-density screen", async ({ browser }) => {
  const page = await browser.newPage({ deviceScaleFactor: 2 });
  await openGallery(page, "ordinary", "log");
  const log = figure(page, "log");
  expect(await log.locator("canvas").evaluate((canvas) => canvas.width / canvas.clientWidth)).toBe(2);
  await log.locator(".chart-grid").press("End");
  const spot = await log.locator(".chart-spot").evaluate(({ cx, cy }) => [cx.baseVal.value, cy.baseVal.value]);
  const { right, top } = await pixelsOf(log, PALETTES.light.tones.model);
  expect(Math.hypot(right / 2 - spot[0], top / 2 - spot[1])).toBeLessThan(2);
  await page.close();
});

test("fifty panels are all drawn without scrolling, and follow the width down to 360 px", async ({ page }) => {
  await openGallery(page, "ordinary");
  await page.evaluate(() => gallery.show(gallery.ordinary(50)));
  await expect(figure(page, "panels").locator("canvas")).toHaveCount(50);
  await page.setViewportSize({ width: 360, height: 700 });
  const misfits = () =>
    page.evaluate(() => {
      const fits = (plot) => Math.abs(plot.querySelector("canvas").width - plot.clientWidth) <= 1;
      return [...document.querySelectorAll(".chart-plot")].filter((plot) => !fits(plot)).length;
    });
  await expect.poll(misfits).toBe(0);
  const last = figure(page, "panels").locator(".chart-panel").last();
  expect((await last.boundingBox()).width).toBeGreaterThan(140);
  expect((await pixelsOf(last, PALETTES.light.tones.model)).count).toBeGreaterThan(100);
  await figure(page, "weekly").locator(".chart-plot").hover();
  await expectAccessible(page);
});

test("empty, missing and constant layers show no NaN, and markup stays text", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await openGallery(page, "awkward", "bare");
  await recordText(page);
  await page.evaluate(() => gallery.show(gallery.awkward()));
  const painted = await page.evaluate(() => [...painted]);
  expect(painted).toContain("7");
  expect(painted.join() + (await page.locator("main").innerHTML())).not.toMatch(/NaN|Infinity|undefined/);
  await expect(figure(page, "bare")).toContainText("No values to draw");

  const markup = figure(page, "markup");
  await markup.getByRole("button", { name: "Show data" }).click();
  await markup.locator(".chart-grid").press("Home");
  await expect(markup.getByRole("heading")).toHaveText(MARKUP);
  await expect(markup.locator(".chart-readout")).toContainText(MARKUP);
  await expect(page.locator("img")).toHaveCount(0);
  await expectAccessible(page);
});

test("three hundred re-runs leave no canvas, node, observer or listener behind @cold", async ({ page }) => {
  await openGallery(page, "ordinary", "weekly");
  const session = await page.context().newCDPSession(page);
  const instances = async (type) => {
    const { result } = await session.send("Runtime.evaluate", { expression: `${type}.prototype` });
    const { objects } = await session.send("Runtime.queryObjects", { prototypeObjectId: result.objectId });
    await session.send("Runtime.releaseObject", { objectId: objects.objectId });
    return Number(objects.description.match(/\d+/)[0]);
  };
  const after = async (runs) => {
    await page.evaluate(async (runs) => {
      const charts = gallery.ordinary(2).filter(({ id }) => ["weekly", "correlations", "panels"].includes(id));
      // Some runs replace the figures' data, some remove a figure, and some are overtaken before they are drawn.
      for (let run = runs - 1; run >= 0; run--) {
        const drawn = gallery.show(structuredClone(charts.slice(run % 3)));
        if (run % 5 !== 1) await drawn;
      }
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 100)));
    }, runs);
    await session.send("HeapProfiler.collectGarbage");
    const [canvases, observers] = [await instances("HTMLCanvasElement"), await instances("ResizeObserver")];
    const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
    return { canvases, observers, nodes, jsEventListeners };
  };
  const before = await after(15);
  expect(before.canvases).toBeGreaterThanOrEqual(4);
  expect(await after(300)).toEqual(before);
});
