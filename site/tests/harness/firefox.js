// Firefox as it is installed. Playwright drives only its own build of it, so these tests use Puppeteer.
import { mkdirSync, readdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../build/chromium.js";
import { scratch } from "../../build/paths.js";
import { optionalBrowser } from "./optional-browser.js";

export { expect };

const downloads = join(scratch, "firefox-downloads");

function launch() {
  const executablePath = findFirefox();
  if (!executablePath) throw new Error("It was not found. Install it, or set GRAUNT_FIREFOX to its path.");
  const extraPrefsFirefox = {
    "browser.download.folderList": 2,
    "browser.download.dir": downloads,
    "browser.download.alwaysOpenPanel": false,
  };
  const defaultViewport = { width: 1280, height: 900 };
  return puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox, defaultViewport, timeout: 100_000 });
}

export const test = base.extend({
  firefox: optionalBrowser("Firefox", launch),

  /** `open(address)` opens a URL or a path in a new tab. An uncaught exception or a console error fails the test. */
  open: async ({ firefox }, use) => {
    test.skip(!firefox, "Firefox does not run here");
    const [pages, problems] = [[], []];
    await use(async (address) => {
      const page = await firefox.newPage();
      pages.push(page);
      page.setDefaultTimeout(80_000);
      page.on("pageerror", (error) => problems.push(`uncaught: ${error.message}`));
      page.on("console", (message) => message.type() === "error" && problems.push(`console error: ${message.text()}`));
      await page.goto(address.startsWith("http:") ? address : pathToFileURL(address).href);
      return page;
    });
    for (const page of pages) await page.close();
    expect(problems).toEqual([]);
  },
});

export const text = (page, selector) => page.$eval(selector, (element) => element.textContent);
export const click = (page, selector) => page.locator(selector).click();
export const press = (page, label) => click(page, `button::-p-text(${label})`);

export async function dropFiles(page, ...paths) {
  await (await page.waitForSelector("input[type=file]")).uploadFile(...paths);
  await page.waitForSelector("main:not([data-state=empty])");
}

/** Waits for the page to come to rest in that state, and returns the text at its head. */
export async function rests(page, state) {
  const main = await page.waitForSelector("main[data-state=done], main[data-state=error]");
  expect(await main.evaluate(({ dataset }) => dataset.state), await text(page, ".lead, .welcome")).toBe(state);
  return text(page, ".answer, .problem");
}

/** Types over an option's value. */
export async function setOption(page, name, value) {
  const input = await page.waitForSelector(`[data-option="${name}"] input`);
  await input.evaluate((field) => {
    field.closest("details")?.setAttribute("open", "");
    field.focus();
    field.select();
  });
  await page.keyboard.type(`${value}\n`);
}

export async function showView(page, name) {
  await click(page, `[data-view=${name}]`);
  await page.waitForSelector(`[data-view=${name}][aria-selected=true]`);
}

/** Waits until every figure of every view has a canvas with something on it, and returns their number. */
export async function drawnCharts(page) {
  let count = 0;
  for (const name of await page.$$eval("[data-view]", (tabs) => tabs.map(({ dataset }) => dataset.view))) {
    await showView(page, name);
    count += await drawnInView(page);
  }
  return count;
}

async function drawnInView(page) {
  const count = await page.waitForFunction(() => {
    const inked = (canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
    const figures = [...document.querySelectorAll("main figure")];
    return figures.every((figure) => [...figure.querySelectorAll("canvas")].some(inked)) && [figures.length];
  });
  return (await count.jsonValue())[0];
}

/** Does what starts a download, and returns the path of the file, moved to the test's own folder. */
export async function saved(start) {
  mkdirSync(downloads, { recursive: true });
  const before = readdirSync(downloads);
  await start();
  const added = () => readdirSync(downloads).filter((name) => !before.includes(name));
  const whole = (name) =>
    !name.endsWith(".part") && statSync(join(downloads, name), { throwIfNoEntry: false })?.size > 0;
  await expect.poll(() => added().map(whole), { timeout: 60_000 }).toEqual([true]);
  const [name] = added();
  renameSync(join(downloads, name), test.info().outputPath(name));
  return test.info().outputPath(name);
}
