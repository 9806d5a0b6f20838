// With 3,000 groups on the page: from a click or a key to the frame that shows its effect.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { findChromium } from "../../build/chromium.js";
import { dist } from "../../build/paths.js";
import { manyRegions } from "../../tests/harness/invented.js";
import { median } from "../browser.js";
import { yardstick } from "../r.js";

/** Runs in the page. Returns the seconds that each action took, three times over. */
async function timeActions() {
  graunt.run = () => Promise.reject(new Error("The engine ran again."));
  const $ = (selector) => document.querySelector(selector);
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const type = (selector, value) => Object.assign($(selector), { value }).dispatchEvent(new Event("input"));
  const time = async (act) => {
    const start = performance.now();
    act();
    do await painted();
    while ($("[aria-busy]"));
    return (performance.now() - start) / 1000;
  };
  const seconds = {};
  const note = async (name, act) => {
    seconds[name] = [...(seconds[name] ?? []), await time(act)];
  };
  for (const turn of [1, 0, 1]) {
    await note("rank by another measure", () => $(`.league-controls button:nth-child(${turn + 1})`).click());
    await note("sort the league by name", () => $(".league thead .name button").click());
    await note("find a group", () => type(".league-controls input", turn ? "region 2" : ""));
    await time(() => $("[data-table=groups] summary").click());
    await note("sort the table of groups", () => $("[data-table=groups] [data-column=excess] button").click());
    await note("filter the table of groups", () => type("[data-table=groups] .filter", turn ? "region 2 2021" : ""));
    await time(() => $("[data-view=data]").click());
    await note("come back to the view", () => $("[data-view=groups]").click());
  }
  if ($("main").dataset.state !== "done") throw new Error("The engine ran again.");
  return seconds;
}

export default async function league() {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ offline: true });
    page.setDefaultTimeout(300_000);
    await page.goto(pathToFileURL(join(dist, "graunt.html")).href);
    const { name, text } = manyRegions(3000);
    await page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
    await page.locator("#method").selectOption("average");
    await page.getByRole("button", { name: "Compare them all" }).click();
    await page.waitForSelector("main[data-state=done] .league");
    const [seconds, unit] = [await page.evaluate(timeActions), yardstick()];
    return Object.entries(seconds).map(([measure, runs]) => ({
      measure,
      value: median(runs) / unit,
      unit: "yardsticks",
      atMost: 0.2,
    }));
  } finally {
    await browser.close();
  }
}
