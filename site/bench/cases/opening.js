// From asking a new browser for dist/graunt.html to the UK's answer on screen, its files dropped as soon as they can be.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { findChromium } from "../../build/chromium.js";
import { dist } from "../../build/paths.js";
import { median } from "../browser.js";
import { sharedCase } from "../inputs.js";
import { yardstick } from "../r.js";

/** Runs before the page does. `window.opened` gives the seconds until it took the files, and until it drew the answer. */
function dropAtOnce(files) {
  const seconds = () => performance.now() / 1000;
  let taken;
  window.opened = new Promise((resolve) => {
    new MutationObserver(() => {
      const state = document.querySelector("main")?.dataset.state;
      if (state === "done" || state === "error") {
        requestAnimationFrame(() => setTimeout(() => resolve({ taken, answered: seconds() })));
      }
      if (state !== "empty" || taken) return;
      taken = seconds();
      const transfer = new DataTransfer();
      for (const { name, text } of files) transfer.items.add(new File([text], name));
      window.dispatchEvent(new DragEvent("drop", { dataTransfer: transfer }));
    }).observe(document, { subtree: true, attributeFilter: ["data-state"] });
  });
}

/** A new browser has compiled and cached nothing. */
async function open(files) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ offline: true });
    await page.addInitScript(dropAtOnce, files);
    await page.goto(pathToFileURL(join(dist, "graunt.html")).href);
    const times = await page.evaluate(() => opened);
    const answer = await page.locator(".lead").textContent();
    if (!answer.includes("91,368")) throw new Error(`The page gave another answer: ${answer}`);
    return times;
  } finally {
    await browser.close();
  }
}

export default async function opening() {
  const unit = yardstick();
  const files = sharedCase("cohort", "uk-2020-22").files.map(({ name, bytes }) => ({ name, text: bytes.toString() }));
  const runs = [await open(files), await open(files), await open(files)];
  const [taken, answered] = ["taken", "answered"].map((moment) => median(runs.map((run) => run[moment])));
  return [
    { measure: "until the page takes a file", value: taken, unit: "s", atMost: 1 },
    { measure: "until the answer is on screen", value: answered, unit: "s" },
    { measure: `that over a yardstick of ${unit} s`, value: answered / unit, unit: "yardsticks", atMost: 2 },
  ];
}
