// Undo, Redo and Recent work, over reloads and tabs, and with storage that fails.
import { readFileSync } from "node:fs";
import { downloaded, openFromDisk, written } from "./harness/downloads.js";
import {
  done,
  dropFiles,
  expect,
  expectAccessible,
  openExample,
  optionField,
  setOption,
  tableCell,
  test,
  weeklyFile,
} from "./harness/index.js";
import {
  duplicateTab,
  expectEmpty,
  expectTotal,
  fileNames,
  newTab,
  observed,
  press,
  recentWork,
  storeSizes,
} from "./harness/work.js";

const first = weeklyFile("first.csv");
const second = weeklyFile("second.csv", { deaths: 7 });

async function workOnFirst(page) {
  await dropFiles(page, first);
  await done(page);
  await setOption(page, "to", "2021-01-31");
  await expectTotal(page, "400");
}

test("files and settings have one history, which needs no run and outlasts a reload", async ({ offlinePage: page }) => {
  await workOnFirst(page);
  await dropFiles(page, second);
  await expectTotal(page, "364");
  await page.evaluate(() => {
    graunt.run = graunt.inspect = () => Promise.reject(new Error("Undo asked the engine."));
  });
  await expect(page.getByRole("button", { name: "Undo" })).toHaveAttribute("title", "Undo opening second.csv");
  await press(page, "Undo");
  await expectTotal(page, "400");
  await page.keyboard.press("Control+z");
  await expectTotal(page, "5,200");
  await expect((await optionField(page, "to")).getByRole("textbox")).toHaveValue("2022-01-02");

  await page.reload();
  await expectTotal(page, "5,200");
  await page.keyboard.press("Control+Shift+z");
  await expectTotal(page, "400");
  await press(page, "Redo");
  await expectTotal(page, "364");
  await press(page, "Start again");
  await expectEmpty(page);
  await press(page, "Undo");
  await expectTotal(page, "364");
});

test("a data set that gave way stays in Recent work, and each file is stored once", async ({ offlinePage: page }) => {
  await workOnFirst(page);
  await dropFiles(page, second);
  await done(page);
  await setOption(page, "to", "2021-01-17");
  await expectTotal(page, "14");
  await page.reload();
  await done(page);
  const entries = await recentWork(page);
  await expect(entries).toHaveText([/second\.csv.*Open now/, /first\.csv.*“To” set/]);
  await expectAccessible(page);
  await entries.last().click();
  await expectTotal(page, "400");
  await dropFiles(page, { ...second, name: "renamed.csv" });
  await expectTotal(page, "364");
  expect((await storeSizes(page)).files).toBe(2);
});

test("five examples in other tabs cost the first tab nothing", async ({ offlinePage: page }) => {
  await workOnFirst(page);
  for (const method of ["average", "linear", "ensemble", "agetrend", "harmonic"]) {
    const tab = await newTab(page);
    await openExample(tab, method);
    await fileNames(tab).first().waitFor();
    await expect((await recentWork(tab)).first()).toContainText("Example");
    await tab.close();
  }
  await page.reload();
  await expectTotal(page, "400");
});

test("a duplicated tab goes its own way", async ({ hostedPage: page }) => {
  await workOnFirst(page);
  const copy = await duplicateTab(page);
  await expectTotal(copy, "400");
  await setOption(copy, "to", "2021-01-17");
  await expectTotal(copy, "200");
  await dropFiles(copy, second);
  await expectTotal(copy, "364");
  await expect(await recentWork(copy)).toHaveText([/second/, /first/, /first/]);
  await page.reload();
  await expectTotal(page, "400");
});

test("a teacher's copy that is opened again offers the student's work", async ({ offlinePage: page, context }) => {
  await workOnFirst(page);
  const path = written("class.html", await downloaded(page, "copy"));
  const student = await openFromDisk(context, path);
  await expectTotal(student, "400");
  await expect(student.locator(".notices")).toBeEmpty();
  await setOption(student, "to", "2021-01-17");
  await expectTotal(student, "200");
  await student.close();

  const again = await openFromDisk(context, path);
  await expectTotal(again, "400");
  await press(again, "Carry on with your work");
  await expectTotal(again, "200");
});

test("Clear reaches the other open tabs", async ({ offlinePage: page }) => {
  await workOnFirst(page);
  const other = await newTab(page);
  await press(other, "Clear what this browser has kept");
  await expect(page.locator(".notices")).toContainText("cleared in another tab");
  await expectEmpty(page);
  await expect(page.getByRole("button", { name: "Undo" })).toHaveCount(0);
  expect(await storeSizes(page)).toEqual({ work: 0, files: 0 });
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
});

test("work that Graunt 1.0 kept comes back, in a folder and at its index.html", async ({ host, page }) => {
  // Dumped from the browser after work in two tabs of that release. It is never written again.
  const kept = JSON.parse(readFileSync(new URL("fixtures/storage-1.0.json", import.meta.url)));
  const url = await host();
  await page.goto(url);
  await page.evaluate(async ({ state, work, files, version }) => {
    await new Promise((resolve) => (indexedDB.deleteDatabase("graunt").onsuccess = resolve));
    const request = indexedDB.open("graunt", version);
    request.onupgradeneeded = () => {
      const works = request.result.createObjectStore("work", { keyPath: "id" });
      const contents = request.result.createObjectStore("files");
      for (const record of work) works.put(record);
      for (const [id, list] of Object.entries(files)) {
        contents.put(
          list.map(({ name, bytes }) => ({ name, bytes: new TextEncoder().encode(bytes) })),
          id,
        );
      }
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    history.replaceState(state, "");
  }, kept);
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    expect(await done(page)).toContain("South");
    expect(await observed(page, "February")).toBe("92");
    expect(await tableCell(page, "series", 0, "date"), "US weeks, by a correction").toBe("2021-01-09");
  }

  const other = await newTab(page, `${url}index.html`);
  await expect(other.getByRole("button", { name: "Carry on with regions.csv" })).toBeVisible();
  const entries = await recentWork(other);
  await expect(entries).toHaveText([/regions\.csv/, /earlier\.csv/]);
  await entries.last().click();
  await expectTotal(other, "70");

  const secondOldTab = await newTab(page);
  const { id } = kept.work.find(({ names }) => names[0] === "earlier.csv");
  await secondOldTab.evaluate((work) => history.replaceState({ work }, ""), id);
  await secondOldTab.reload();
  await expectTotal(secondOldTab, "70");
});

const FAULTS = {
  "would not keep": () => {
    const refuse = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["indexedDB", "sessionStorage", "localStorage"])
      Object.defineProperty(window, name, { get: refuse });
  },
  "storage is full": () => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value.byteLength) throw new DOMException("full", "QuotaExceededError");
      return put.call(this, value, key);
    };
  },
};

for (const [words, fault] of Object.entries(FAULTS)) {
  test(`the page says "${words}", and goes on with Undo and Recent work`, async ({ host, page }) => {
    await page.addInitScript(fault);
    await page.goto(await host());
    await workOnFirst(page);
    await expect(page.locator(".notices")).toContainText(words);
    await dropFiles(page, second);
    await expectTotal(page, "364");
    await press(page, "Undo");
    await expectTotal(page, "400");
    await (await recentWork(page)).filter({ hasText: "second.csv" }).click();
    await expectTotal(page, "364");
  });
}

test("where a reload finds the files gone, it says so and the settings wait for them", async ({ host, page }) => {
  await page.addInitScript(FAULTS["storage is full"]);
  await page.goto(await host());
  await workOnFirst(page);
  await page.reload();
  await expect(page.locator(".notices")).toContainText("did not keep first.csv");
  await dropFiles(page, first);
  await expectTotal(page, "400");
});
