// From asking a new browser for dist/graunt.html to the UK's answer on screen, its files dropped as soon as they can be.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { findChromium } from "../../build/chromium.js";
import { dist } from "../../build/paths.js";
import { median } from "../browser.js";
import { sharedCase } from "../inputs.js";
import { yardstick } from "../r.js";

/** Runs before the page does. `window.opened` gives the seconds until it took the files, drew the answer, and drew all. */
function dropAtOnce(files) {
  const seconds = () => performance.now() / 1000;
  // A message sent within a frame comes as soon as the frame is painted. A timer would wait behind the page's own.
  const painted = () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(seconds());
      requestAnimationFrame(() => port2.postMessage(null));
    });
  let taken;
  let answered;
  window.opened = new Promise((resolve) => {
    new MutationObserver(async () => {
      const state = document.querySelector("main")?.dataset.state;
      if (document.querySelector(".lead")?.textContent.includes("91,368")) answered ??= painted();
      if (state === "done" || state === "error") resolve({ taken, answered: await answered, whole: await painted() });
      if (state !== "empty" || taken) return;
      taken = seconds();
      const transfer = new DataTransfer();
      for (const { name, text } of files) transfer.items.add(new File([text], name));
      window.dispatchEvent(new DragEvent("drop", { dataTransfer: transfer }));
    }).observe(document, { subtree: true, childList: true, attributeFilter: ["data-state"] });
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
    if (!times.answered) throw new Error(`The page gave another answer: ${await page.locator(".lead").textContent()}`);
    return times;
  } finally {
    await browser.close();
  }
}

export default async function opening() {
  const unit = yardstick();
  const files = sharedCase("cohort", "uk-2020-22").files.map(({ name, bytes }) => ({ name, text: bytes.toString() }));
  const runs = [await open(files), await open(files), await open(files)];
  const seconds = (moment) => median(runs.map((run) => run[moment]));
  const inYardsticks = (moment) => ({
    measure: `that over a yardstick of ${unit} s`,
    value: seconds(moment) / unit,
    unit: "yardsticks",
  });
  return [
    { measure: "until the page takes a file", value: seconds("taken"), unit: "s", atMost: 1 },
    { measure: "until the answer is on screen", value: seconds("answered"), unit: "s" },
    { ...inYardsticks("answered"), atMost: 2 },
    { measure: "until the posterior is too", value: seconds("whole"), unit: "s" },
    inYardsticks("whole"),
  ];
}
