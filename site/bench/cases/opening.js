// From asking the browser for dist/graunt.html to the answer for a small file that is dropped as soon as it can be.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { findChromium } from "../../build/chromium.js";
import { dist } from "../../build/paths.js";
import { weeklyFile } from "../../tests/harness/invented.js";
import { median } from "../browser.js";

/** Runs before the page does, and notes the seconds at which each state is first shown. */
function dropAtOnce({ name, text }) {
  window.reached = {};
  new MutationObserver(() => {
    const state = document.querySelector("main")?.dataset.state;
    if (!state || state in reached) return;
    reached[state] = performance.now() / 1000;
    if (state !== "empty") return;
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    window.dispatchEvent(new DragEvent("drop", { dataTransfer: transfer }));
  }).observe(document, { subtree: true, attributeFilter: ["data-state"] });
}

/** A new browser has compiled and cached nothing. */
async function open() {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ offline: true });
    await page.addInitScript(dropAtOnce, weeklyFile("deaths.csv", { start: "2015-01-04", weeks: 313 }));
    await page.goto(pathToFileURL(join(dist, "graunt.html")).href);
    await page.waitForSelector("main[data-state=done]");
    return await page.evaluate(() => reached);
  } finally {
    await browser.close();
  }
}

export default async function opening() {
  const runs = [await open(), await open(), await open()];
  const seconds = (state) => median(runs.map((run) => run[state]));
  return [
    { measure: "until the page takes a file", value: seconds("running"), unit: "s", atMost: 1 },
    { measure: "until its answer, engine started", value: seconds("done"), unit: "s" },
  ];
}
