// Seeded random walks over two tabs. GRAUNT_WALKS=20 takes more of them.
import { dropFiles, expect, setOption, test, weeklyFile } from "./harness/index.js";
import { followLink, newTab, observed, press, recentWork } from "./harness/work.js";

const STEPS = 40;
const WEEK_MS = 7 * 86_400_000;
const START = "2021-01-10";
const dateOf = (week) => new Date(Date.parse(START) + week * WEEK_MS).toISOString().slice(0, 10);

/** By name, each file's weekly deaths and its weeks. b-longer.csv is another edition of b.csv. */
const FILES = { "a.csv": [101, 30], "b.csv": [7, 30], "b-longer.csv": [7, 40], "c.csv": [1009, 30] };

function generator(seed) {
  let state = seed;
  return (choices) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return choices[Math.floor((state / 2 ** 32) * choices.length)];
  };
}

/** The files and settings on screen, once the answer has been checked against them. */
async function onScreen(page) {
  await expect(page.locator("main")).toHaveAttribute("data-state", /^(done|empty|error)$/);
  const { state, files, from, to, waiting } = await page.locator("main").evaluate((main) => ({
    state: main.dataset.state,
    files: [...main.querySelectorAll(".file-list .link")].map((link) => link.textContent),
    from: main.querySelector("#option-from")?.value,
    to: main.querySelector("#option-to")?.value,
    waiting: main.querySelector(".linked")?.textContent,
  }));
  expect([state, files.length]).toEqual(files.length > 0 ? ["done", 1] : ["empty", 0]);
  if (files.length === 0) return { waiting };
  const weeks = (Date.parse(to) - Date.parse(from)) / WEEK_MS + 1;
  expect(await observed(page)).toBe((FILES[files[0]][0] * weeks).toLocaleString("en-GB"));
  return { file: files[0], from, to };
}

/** Each returns false where it does not apply. Those that make a step of the history return nothing. */
function moves(pick) {
  const early = () => dateOf(pick([1, 2, 3, 4, 5, 6, 7, 8]));
  const late = () => dateOf(pick([20, 21, 22, 23, 24, 25, 26, 27]));
  const set = (name, value) => async (page, now) => {
    const next = value();
    return now.file !== undefined && now[name] !== next && (await setOption(page, name, next));
  };
  const drop = async (page, now) => {
    const name = pick(Object.keys(FILES).filter((each) => each !== now.file));
    await dropFiles(page, weeklyFile(name, { start: START, deaths: FILES[name][0], weeks: FILES[name][1] }));
    expect((await onScreen(page)).file).toBe(name);
  };
  const link = async (page, now) => {
    const to = late();
    await followLink(page, { method: "observed", options: { to } });
    expect((await onScreen(page)).to).toBe(now.file && to);
  };
  const remove = async (page, now) => now.file !== undefined && (await press(page, `Remove ${now.file}`));
  return { drop, dropAgain: drop, from: set("from", early), to: set("to", late), link, remove };
}

for (let seed = 1; seed <= Number(process.env.GRAUNT_WALKS ?? 1); seed++) {
  test(`walk ${seed}: the answer is that of the screen, and no work is lost`, async ({ offlinePage }) => {
    test.slow();
    const pick = generator(seed * 7919);
    const changes = moves(pick);
    const tabs = [offlinePage, await newTab(offlinePage)].map((page) => ({ page, seen: [{}], at: 0 }));
    const opened = new Set();
    for (let step = 0; step < STEPS; step++) {
      const tab = pick(tabs);
      const { page } = tab;
      const move = pick([...Object.keys(changes), "Undo", "Undo", "Redo", "reload"]);
      await test.step(`${step}: ${move} in tab ${tabs.indexOf(tab)}`, async () => {
        await page.bringToFront();
        const target = tab.at + ({ Undo: -1, Redo: 1 }[move] ?? 0);
        if (move === "reload") await page.reload();
        else if (move in changes) {
          if ((await changes[move](page, tab.seen[tab.at])) === false) return;
          tab.seen = [...tab.seen.slice(0, ++tab.at), await onScreen(page)];
        } else if (tab.seen[target]) {
          await press(page, move);
          tab.at = target;
        }
        for (const each of tabs) expect(await onScreen(each.page)).toEqual(each.seen[each.at]);
        if (tab.seen[tab.at].file) opened.add(tab.seen[tab.at].file);
        const listed = await (await recentWork(page)).locator("strong").allInnerTexts();
        expect(listed).toEqual(expect.arrayContaining([...opened]));
        await press(page, "Close the list");
      });
    }
    for (const { page, seen, at } of tabs) {
      for (const earlier of seen.slice(0, at).reverse()) {
        await press(page, "Undo");
        expect(await onScreen(page)).toEqual(earlier);
      }
    }
  });
}
