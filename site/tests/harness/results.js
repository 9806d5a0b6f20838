// Reads what the page shows. Each helper takes the Playwright page first.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "@playwright/test";

/** Returns a table's block by the table's name, unfolded. */
export async function tableBlock(page, name) {
  const block = page.locator(`[data-table="${name}"]`);
  await block.waitFor();
  const closed = block.locator("details:not([open]) > summary");
  if ((await closed.count()) > 0) await closed.click();
  await block.locator("table, .quiet").waitFor();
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

/** Returns how many figures have something drawn on a canvas, after waiting for all of them to be drawn. */
export async function drawnCharts(page) {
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
