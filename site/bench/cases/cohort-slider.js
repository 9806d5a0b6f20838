// From a move of a slider on the UK files to the frame in which the answer and the charts in view are redrawn.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { findChromium } from "../../build/chromium.js";
import { dist, shared } from "../../build/paths.js";
import { median } from "../browser.js";
import { yardstick } from "../r.js";

/** Returns the seconds that each move took. They follow one another as in a drag. */
async function drag(slider) {
  const answer = () => document.querySelector(".answer .sentence").textContent;
  const frame = () => new Promise(requestAnimationFrame);
  const seconds = [];
  for (let tenths = 1; tenths <= 15; tenths++) {
    const [before, start] = [answer(), performance.now()];
    slider.value = tenths / 10;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    while (answer() === before || document.querySelector(".chart-picture[aria-busy]")) await frame();
    seconds.push((performance.now() - start) / 1000);
  }
  return seconds;
}

export default async function slider() {
  const unit = yardstick();
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ offline: true });
    await page.goto(pathToFileURL(join(dist, "graunt.html")).href);
    const files = ["death1722uk.dat", "lt1720uk.dat"].map((name) => join(shared, "data/uk", name));
    await page.locator("input[type=file]").setInputFiles(files);
    await page.waitForSelector("main[data-state=done]");
    const findings = [];
    for (const view of ["overview", "model"]) {
      await page.locator(`[data-view=${view}]`).click();
      await page.waitForFunction(() => !document.querySelector("main[data-state=running], [aria-busy=true]"));
      const seconds = median(await page.locator("[data-option=improvement] [type=range]").evaluate(drag));
      findings.push(
        { measure: `a move, in the view ${view}`, value: seconds, unit: "s" },
        { measure: `that over a yardstick of ${unit} s`, value: seconds / unit, unit: "yardsticks", atMost: 0.1 },
      );
    }
    return findings;
  } finally {
    await browser.close();
  }
}
