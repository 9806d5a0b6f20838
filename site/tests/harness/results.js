// Reads what the page shows. Each helper takes the Playwright page first.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "@playwright/test";

/** Shows a view by its name, such as "model". */
export async function showView(page, name) {
  const tab = page.locator(`[data-view="${name}"]`);
  await tab.click();
  await expect(tab).toHaveAttribute("aria-selected", "true");
}

/** Calls `visit` in each view in turn until it returns true, and otherwise goes back to the view that was shown. */
export async function eachView(page, visit) {
  const names = (selector) => page.locator(selector).evaluateAll((tabs) => tabs.map(({ dataset }) => dataset.view));
  const [shown] = await names("[data-view][aria-selected=true]");
  for (const name of await names("[data-view]")) {
    await showView(page, name);
    if ((await visit(name)) === true) return;
  }
  if (shown) await showView(page, shown);
}

/** Shows the view that has something, given as a selector or a locator, and returns its locator. */
export async function inItsView(page, wanted) {
  const locator = typeof wanted === "string" ? page.locator(wanted) : wanted;
  const isShown = async () => (await locator.count()) > 0;
  await page.locator("[data-view]").first().waitFor();
  if (!(await isShown())) await eachView(page, isShown);
  return locator;
}

/** Returns a figure by its chart's id, in its view. */
export function chartFigure(page, id) {
  return inItsView(page, `[data-chart="${id}"]`);
}

/** Returns a table's block by the table's name, unfolded. */
export async function tableBlock(page, name) {
  const block = await inItsView(page, `[data-table="${name}"]`);
  await block.waitFor();
  const closed = block.locator("details:not([open]) > summary");
  if ((await closed.count()) > 0) await closed.click();
  await block.locator("table, .quiet").first().waitFor();
  return block;
}

/** Returns the rows in view, each as an object of the cells' text by column name. */
export async function tableRows(page, name) {
  return (await tableBlock(page, name)).evaluate((block) => {
    const headers = [...block.querySelectorAll("[data-column]")];
    const text = (cell) => cell.dataset.value ?? cell.textContent;
    return [...block.querySelectorAll("tbody tr")].map((row) =>
      Object.fromEntries(headers.map((header) => [header.dataset.column, text(row.cells[header.cellIndex])])),
    );
  });
}

/** Returns a cell's text, such as "91,368". `row` is the text of the row's first cell, such as "all", or its index. */
export async function tableCell(page, name, row, column) {
  const rows = await tableRows(page, name);
  const found = typeof row === "number" ? rows[row] : rows.find((cells) => Object.values(cells)[0] === row);
  expect(found, `the row ${row} of ${name}`).toHaveProperty([column]);
  return found[column];
}

/** The same as a number. */
export async function tableNumber(page, name, row, column) {
  return Number((await tableCell(page, name, row, column)).replace(/[,%]/g, "").replace("−", "-"));
}

/** Returns how many figures the views have in all, after waiting for each to have something drawn on a canvas. */
export async function drawnCharts(page) {
  let count = 0;
  await eachView(page, async () => {
    count += await drawnInView(page);
  });
  return count;
}

async function drawnInView(page) {
  const figures = await page.locator("main figure").all();
  for (const figure of figures) {
    if (await figure.evaluate(hasInk)) continue;
    await figure.scrollIntoViewIfNeeded();
    await expect.poll(() => figure.evaluate(hasInk), { message: await figure.innerText() }).toBe(true);
  }
  return figures.length;
}

function hasInk(figure) {
  return [...figure.querySelectorAll("canvas")].some((canvas) => {
    if (canvas.width < 100 || canvas.height < 40) return false;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer).filter((_, i) => i % 7 === 0)).size > 8;
  });
}

/** Clicks a control, and returns the name and bytes of the file that it saves. */
export async function saved(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Fails on any violation that axe-core finds in the page as it stands, and on a sideways scroll. */
export async function expectAccessible(page) {
  if (!(await page.evaluate(() => "axe" in window))) {
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  }
  const violations = await page.evaluate(async () => {
    const found = await window.axe.run({ resultTypes: ["violations"], preload: false });
    return found.violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
  });
  expect(violations).toEqual([]);
  const overflow = await page.evaluate(
    () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
  );
  expect(overflow, "pixels of sideways scroll").toBe(0);
}

/** Returns the words that an SVG file draws, one text a line. It fails where the file is not well-formed. */
export async function svgWords(page, bytes) {
  const { broken, words } = await page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, "image/svg+xml");
    const drawn = [...svg.querySelectorAll("text")].map((each) => each.textContent);
    return { broken: svg.querySelector("parsererror")?.textContent, words: drawn.join("\n") };
  }, String(bytes));
  expect(broken).toBeUndefined();
  return words;
}
