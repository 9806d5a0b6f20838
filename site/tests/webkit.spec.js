// The main job again, in WebKit, which is Safari's engine.
import { join } from "node:path";
import { dist } from "../build/paths.js";
import { serveFolder } from "../build/server.js";
import { sixYears, written } from "./harness/downloads.js";
import { describePicture, expectMarkedWindow, expectPicture, lastTotal } from "./harness/marking.js";
import { published } from "./harness/published.js";
import { expect, test } from "./harness/webkit.js";

const single = join(dist, "graunt.html");

/** In the page: waits for each figure in turn to be drawn, and counts them. */
async function countDrawn() {
  const inked = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  const figures = document.querySelectorAll("main figure");
  for (const figure of figures) {
    figure.scrollIntoView();
    while (![...figure.querySelectorAll("canvas")].some(inked)) await new Promise(requestAnimationFrame);
  }
  return figures.length;
}

async function expectTheUkAnswer(page, address) {
  const paths = published("uk/death1722uk.dat", "uk/lt1720uk.dat");
  await page.goto(address);
  await page.dropFiles(...paths);
  const answer = await page.done();
  expect(answer).toContain("91,368");
  let charts = await page.evaluate(countDrawn);
  await page.click("[data-view=model]");
  await page.find("[data-table=parameters]");
  charts += await page.evaluate(countDrawn);
  expect(charts).toBeGreaterThanOrEqual(6);
  expect(await page.text("main")).not.toMatch(/NaN|undefined/);
  await page.send("POST", "/refresh", {});
  expect(await page.done(), "after a reload").toBe(answer);
}

test("WebKit: the single file gives the UK's answer from disk", ({ page }) => expectTheUkAnswer(page, single));

test("WebKit: the site gives the same under a sub-path", async ({ page }) => {
  const server = await serveFolder(join(dist, "site"), { base: "/some/sub-path/" });
  await expectTheUkAnswer(page, server.url).finally(server.close);
});

test("WebKit: a range is marked on a chart, and the chart is saved as a picture", async ({ page }) => {
  await page.goto(single);
  await page.dropFiles(written("deaths.csv", sixYears("deaths.csv").text));
  expect(await page.done()).toContain("5,200");
  await page.evaluate(countDrawn);
  await page.drag("figure .chart-plot", 0.88, 0.96);
  const marked = await page.text("figure legend");
  await page.press("Add as window");
  await page.done();
  expectMarkedWindow(marked, await page.evaluate(lastTotal));

  // This browser would ask where to save it, in a window that WebDriver cannot reach.
  await page.evaluate(() => {
    window.savedUrl = new Promise((resolve) => {
      HTMLAnchorElement.prototype.click = function () {
        resolve(this.href);
      };
    });
  });
  await page.press("Save chart as PNG");
  expectPicture(await page.evaluate(describePicture, await page.evaluate(() => savedUrl)));
});
