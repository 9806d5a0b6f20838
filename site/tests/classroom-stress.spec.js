// Two hundred runs through the page's controls. They are worked from inside the page, so that changes can follow each
// other faster than the engine answers.
import { expect, test } from "./harness/index.js";

/** Gives the page `stress.rounds(count, {cancels})`, and `stress.faults`, which lists each stale result that it showed. */
async function install() {
  const $ = (selector) => document.querySelector(selector);
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const until = async (holds) => {
    while (!holds()) await pause(4);
    return holds();
  };
  let state = 12345;
  const random = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  const button = (label) => [...document.querySelectorAll("button")].find((each) => each.textContent.trim() === label);
  const rest = () => until(() => ["done", "error"].includes($("main").dataset.state));
  const type = async (option, value) => {
    const field = await until(() => $(`[data-option=${option}] input`));
    field.value = value;
    field.dispatchEvent(new Event("input"));
    field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  };

  // Six years of weeks, of which the last is of interest. Its total is known without the engine.
  const [WEEKS, FIRST] = [313, 261];
  const dateOf = (week) => new Date(Date.UTC(2015, 0, 4 + 7 * week)).toISOString().slice(0, 10);
  const deathsIn = (week, level) => level + ((week * week * 37) % 41);
  const titles = Object.fromEntries((await graunt.methods()).map(({ name, title }) => [name, title]));
  let wanted;
  const changes = {
    file() {
      const level = 1000 + random(9000);
      const rows = Array.from({ length: WEEKS }, (_, week) => `${dateOf(week)},${deathsIn(week, level)}\n`);
      const transfer = new DataTransfer();
      transfer.items.add(new File(["date,deaths\n", ...rows], "deaths.csv"));
      window.dispatchEvent(new DragEvent("drop", { dataTransfer: transfer }));
      if (wanted) wanted.level = level;
      return level;
    },
    async end() {
      await until(() => $("[data-option=to] input"));
      const last = FIRST + 10 + ((wanted.last - FIRST - 9 + random(40)) % 42);
      await type("to", dateOf(last));
      wanted.last = last;
    },
    async method() {
      const picker = await until(() => $("#method"));
      const others = ["average", "linear", "ensemble"].filter((name) => name !== wanted.method);
      wanted.method = picker.value = others[random(others.length)];
      picker.dispatchEvent(new Event("change"));
    },
  };
  const begin = async () => {
    const level = changes.file();
    await rest();
    await type("from", dateOf(FIRST));
    wanted = { level, last: WEEKS - 1, method: $("#method").value };
  };

  const stress = { faults: [], runs: 0, checks: 0, cancelled: 0 };
  const { run } = graunt;
  graunt.run = (...call) => {
    stress.runs++;
    return run(...call);
  };

  /** What is shown as finished must answer the latest request. Anything else must be marked as out of date. */
  const check = () => {
    const phase = $("main").dataset.state;
    if (!wanted || !["done", "error"].includes(phase)) return;
    let total = 0;
    for (let week = FIRST; week <= wanted.last; week++) total += deathsIn(week, wanted.level);
    const column = $("[data-table=totals] [data-column=observed]")?.cellIndex;
    const shown = `${$(".answer .kicker")?.textContent} ${$("[data-table=totals] .whole")?.cells[column].textContent}`;
    const right = `${titles[wanted.method]} ${total.toLocaleString("en-GB")}`;
    stress.checks++;
    if (!shown.endsWith(right))
      stress.faults.push(`${phase}: ${shown}, not ${right}. ${$(".problem")?.textContent ?? ""}`);
  };
  new MutationObserver(check).observe($("main"), {
    attributes: true,
    childList: true,
    characterData: true,
    subtree: true,
  });

  /** Cancels a long run, whose result must then never come. */
  const cancel = async () => {
    wanted = undefined;
    button("Start again").click();
    (await until(() => $("[data-example=cohort]"))).click();
    await type("draws", 1_000_000);
    (await until(() => button("Cancel"))).click();
    await rest();
    if ($(".answer")) stress.faults.push("a result after a cancel");
    stress.cancelled++;
    await begin();
  };

  stress.rounds = async (count, { cancels = 0 } = {}) => {
    for (let round = 0; round < count; round++) {
      if (round % Math.ceil(count / cancels) === 0 && cancels > 0) await cancel();
      for (let burst = 1 + Number(random(4) === 0) * 2; burst > 0; burst--) {
        await Object.values(changes)[random(3)]();
        await pause(random(12));
      }
      await rest();
      check();
    }
  };
  await begin();
  await rest();
  window.stress = stress;
}

async function measure(page, devtools) {
  for (let i = 0; i < 2; i++) await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await devtools.send("Runtime.getHeapUsage");
  const { nodes, jsEventListeners } = await devtools.send("Memory.getDOMCounters");
  const [engine, inPage] = await page.evaluate(() => [graunt.memory(), document.querySelectorAll("*").length]);
  return { heap: usedSize, buffers: backingStorageSize, engine, nodes, inPage, listeners: jsEventListeners };
}

test("two hundred runs leave memory flat, and never show a stale result @cold", async ({
  offlinePage: page,
  context,
}) => {
  test.setTimeout(600_000);
  const devtools = await context.newCDPSession(page);
  await page.evaluate(install);
  await page.evaluate(() => stress.rounds(60, { cancels: 2 }));
  const before = await measure(page, devtools);
  // A cancel starts a new worker, so the last runs have none: a leak in the engine would show there.
  await page.evaluate(() => stress.rounds(40, { cancels: 4 }).then(() => stress.rounds(20)));
  const { engine } = await measure(page, devtools);
  await page.evaluate(() => stress.rounds(80));
  const after = await measure(page, devtools);
  console.log(JSON.stringify([before, engine, after]));

  const { faults, runs, checks, cancelled } = await page.evaluate(() => stress);
  expect(faults).toEqual([]);
  expect(cancelled).toBe(6);
  expect(Math.min(runs, checks)).toBeGreaterThanOrEqual(200);
  expect(page.workers()).toHaveLength(1);
  expect(after.engine - engine, "growth of the engine's memory").toBeLessThan(8e6);
  expect(after.heap - before.heap, "growth of the heap").toBeLessThan(2e6);
  expect(after.buffers - before.buffers, "growth of typed arrays").toBeLessThan(1e6);
  expect(after.nodes - before.nodes, "growth of nodes").toBeLessThan(after.inPage);
  expect(after.listeners - before.listeners, "growth of listeners").toBeLessThan(140);
});
