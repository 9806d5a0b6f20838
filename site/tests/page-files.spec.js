// The ways in for files, what the page says of them, and its corrections.
import {
  chooseMethod,
  done,
  drawnCharts,
  dropFiles,
  expect,
  pickLabel,
  published,
  refused,
  setOption,
  showView,
  tableCell,
  test,
  weeklyFile,
} from "./harness/index.js";

const total = (page) => tableCell(page, "totals", "all", "observed");
const fileNames = (page) => page.locator(".file-list .link");

async function openReport(page, name) {
  await page.locator(".file-list").getByRole("button", { name, exact: true }).click();
  return page.locator(".understood details[open]");
}

test("Statistics Canada's zip gives Ontario's chart, with progress on the way", async ({ offlinePage: page }) => {
  await page.evaluate(() => {
    window.shares = [];
    new MutationObserver(() => window.shares.push(document.querySelector("progress")?.value)).observe(document.body, {
      attributes: true,
      childList: true,
      subtree: true,
    });
  });
  await dropFiles(page, published("canada/13100768-eng.zip"));
  await chooseMethod(page, "observed");
  await pickLabel(page, "region", "Ontario");
  expect(await done(page)).toContain("Ontario");
  expect(await drawnCharts(page)).toBeGreaterThan(0);
  expect(await page.evaluate(() => window.shares.some((share) => share > 0 && share < 1))).toBe(true);

  const report = await openReport(page, "13100768-eng.zip");
  await expect(report.locator(".facts")).toContainText("Weekly");
  await expect(report.getByRole("combobox", { name: "Role of GEO" })).toHaveValue("region");
  await expect(report.getByRole("combobox", { name: "Role of VALUE" })).toHaveValue("deaths");
});

test("a file can be dropped anywhere, and a table pasted", async ({ offlinePage: page }) => {
  const send = (type, { name, text }) =>
    page.evaluate(
      ([type, name, text]) => {
        const data = new DataTransfer();
        if (name) data.items.add(new File([text], name));
        else data.setData("text/plain", text);
        const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
        document.querySelector("footer").dispatchEvent(new (type === "paste" ? ClipboardEvent : DragEvent)(type, init));
      },
      [type, name, text],
    );
  await send("dragenter", weeklyFile("a.csv"));
  await expect(page.locator(".drop-veil")).toBeVisible();
  await send("drop", weeklyFile("a.csv"));
  await done(page);
  await expect(page.locator(".drop-veil")).toHaveCount(0);
  expect(await total(page)).toBe("5,200");

  await send("paste", { text: weeklyFile("", { deaths: 7 }).text.replaceAll(",", "\t") });
  await done(page);
  expect(await total(page)).toBe("364");
});

test("a file that continues the data joins them, and another data set replaces them", async ({ offlinePage: page }) => {
  await dropFiles(page, weeklyFile("2021.csv"));
  await chooseMethod(page, "observed");
  await dropFiles(page, weeklyFile("2022.csv", { start: "2022-01-09" }));
  await done(page);
  expect(await total(page)).toBe("10,400");

  await setOption(page, "from", "2022-01-09");
  await dropFiles(page, weeklyFile("elsewhere.csv", { deaths: 3 }));
  await done(page);
  await expect(fileNames(page)).toHaveText(["elsewhere.csv"]);
  expect(await total(page)).toBe("156");

  await page.getByRole("button", { name: "Go back" }).click();
  await done(page);
  await expect(fileNames(page)).toHaveText(["2021.csv", "2022.csv"]);
  expect(await total(page)).toBe("5,200");
});

test("a bad file is named with its place, and nothing is lost", async ({ offlinePage: page }) => {
  const good = weeklyFile("deaths.csv");
  await dropFiles(page, good);
  await setOption(page, "to", "2021-01-31");
  await dropFiles(page, { name: good.name, text: good.text.replace("2021-01-24,100", "2021-01-24,-4") });
  expect(await refused(page)).toMatch(/deaths\.csv.*line 4.*-4/s);
  await dropFiles(page, good);
  await done(page);
  expect(await total(page)).toBe("400");

  for (const bad of [
    { name: "empty.csv", text: "" },
    { name: "photo.png", bytes: [137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13] },
  ]) {
    await dropFiles(page, bad);
    expect(await refused(page)).toContain(bad.name);
    await expect(fileNames(page)).toHaveText([good.name, bad.name]);
  }
  await page.getByRole("button", { name: "Remove this file" }).click();
  await done(page);
  expect(await total(page)).toBe("400");
});

test("a column's role and the kind of week can be corrected", async ({ offlinePage: page }) => {
  const rows = Array.from({ length: 20 }, (_, i) => `2021,${i + 1},100,7`);
  await dropFiles(page, { name: "two.csv", text: ["year,week,deaths,note", ...rows].join("\n") });
  await chooseMethod(page, "observed");
  await done(page);
  expect(await total(page)).toBe("2,000");
  expect(await tableCell(page, "series", 0, "date")).toBe("2021-01-10");

  const report = await openReport(page, "two.csv");
  await report.getByLabel("Kind of week").selectOption("us");
  await report.getByLabel("Role of deaths").selectOption({ label: "Ignored" });
  await report.getByLabel("Role of note").selectOption("deaths");
  await done(page);
  expect(await total(page)).toBe("140");
  expect(await tableCell(page, "series", 0, "date")).toBe("2021-01-09");

  await showView(page, "data");
  await report.getByRole("button", { name: "Undo corrections" }).click();
  await done(page);
  expect(await total(page)).toBe("2,000");
});

test("dates that read two ways are asked about", async ({ offlinePage: page }) => {
  await dropFiles(page, { name: "dates.csv", text: "date,deaths\n01/02/2020,10\n02/02/2020,20\n03/02/2020,30\n" });
  expect(await refused(page)).toContain("dates.csv");
  await page.locator(".problem").getByRole("button", { name: /day/i }).first().click();
  await done(page);
  expect(await tableCell(page, "series", 2, "date")).toBe("2020-02-03");
});

test("one click drops an incomplete tail", async ({ offlinePage: page }) => {
  const { name, text } = weeklyFile("late.csv", { deaths: 1000 });
  await dropFiles(page, { name, text: `${text}2022-01-09,420\n2022-01-16,90\n` });
  await chooseMethod(page, "observed");
  await done(page);
  expect(await total(page)).toBe("52,510");
  const warning = page.locator(".notes .warning", { hasText: "incomplete" });
  await warning.getByRole("button").click();
  await done(page);
  expect(await total(page)).toBe("52,000");
  await expect(warning.getByRole("button")).toHaveCount(0);
});
