// Works the history, links and the list of recent work.
import { expect } from "@playwright/test";
import { done } from "./controls.js";
import { tableCell } from "./results.js";

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const observed = (page, window = "all") => tableCell(page, "totals", window, "observed");
export const fileNames = (page) => page.locator(".file-list .link");
export const expectEmpty = (page) => expect(page.locator("main")).toHaveAttribute("data-state", "empty");

export async function expectTotal(page, total) {
  await done(page);
  expect(await observed(page)).toBe(total);
}

export function linkTo(page, settings) {
  return `${page.url().split("#")[0]}#settings=${encodeURIComponent(JSON.stringify({ format: 2, ...settings }))}`;
}

/** Follows a link in a tab that has the page open, and waits until the page has taken it. */
export async function followLink(page, settings) {
  await page.goto(linkTo(page, settings));
  await expect(page).not.toHaveURL(/#settings/);
}

export function paste(page, text) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { bubbles: true, clipboardData }));
  }, text);
}

export async function newTab(page, url = page.url()) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  return tab;
}

/** A tab that a page opens starts with a copy of its session, as a duplicated tab does. */
export async function duplicateTab(page) {
  const [copy] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void open(location.href))]);
  return copy;
}

/** Opens the list, and returns its entries. */
export async function recentWork(page) {
  await press(page, "Recent work");
  await page.getByRole("dialog").waitFor();
  return page.locator("dialog li button");
}

/** Returns the number of records in each of a database's stores, by name. */
export function storeSizes(page, name = "graunt-work") {
  return page.evaluate(async (name) => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open(name));
    const sizes = {};
    for (const store of database.objectStoreNames) {
      sizes[store] = await answer(database.transaction(store).objectStore(store).count());
    }
    database.close();
    return sizes;
  }, name);
}
