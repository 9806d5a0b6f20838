// What the page says of how a file was read, and the corrections that answer its doubts.
import { done, dropFiles, expect, expectAccessible, pickLabel, refused, showView, test } from "./harness/index.js";
import { observed } from "./harness/work.js";

const lines = (header, n, line) => [header, ...Array.from({ length: n }, (_, i) => line(i))].join("\n");
const week = (i) => `2021-W${String(i + 1).padStart(2, "0")}`;

const coded = {
  name: "coded.csv",
  text: lines("week,group,deaths,rate", 36, (i) => {
    const young = 10 + ((i - (i % 3)) % 7);
    return `${week(Math.floor(i / 3))},${[41700, 21700, 10000][i % 3]},${[young, 100, young + 100][i % 3]},1.5`;
  }),
};

async function openReport(page, name) {
  await page.locator(".file-list").getByRole("button", { name, exact: true }).click();
  return page.locator(".understood > details[open]");
}

test("each role has its reason, and each number its account", async ({ offlinePage: page }) => {
  await dropFiles(page, coded);
  await done(page);
  const report = await openReport(page, coded.name);
  await expect(report.getByLabel("Role of rate")).toHaveAccessibleDescription(/names a rate/);
  await expect(report.locator(".facts")).toContainText("36 of 108 are read as values");
  await expect(report.locator(".facts")).toContainText("36 in “rate” are not: the header names a rate");
  await expect(report.locator(".facts")).toContainText("add up to “10000” exactly");
});

test("codes can be renamed to ages, and the names last through a reload", async ({ offlinePage: page }) => {
  await dropFiles(page, coded);
  await done(page);
  const report = await openReport(page, coded.name);
  await report.getByText("Rename labels, and other corrections").click();
  await report.getByLabel("Rename", { exact: true }).selectOption("Labels of group");
  for (const [code, name] of Object.entries({ 41700: "0-64", 21700: "65+", 10000: "total" })) {
    await report.getByLabel(code, { exact: true }).fill(name);
    await report.getByLabel(code, { exact: true }).press("Enter");
    await done(page);
  }
  await expect(report.getByLabel("Role of group")).toHaveValue("age");
  await expectAccessible(page);
  await pickLabel(page, "age", "65 and over");
  await done(page);
  expect(await observed(page)).toBe("1,200");

  await page.reload();
  await done(page);
  expect(await observed(page)).toBe("1,200");
});

test("sub-headings can be renamed", async ({ offlinePage: page }) => {
  const rows = (count) => lines("", 12, (i) => `${week(i)},${count}`);
  await dropFiles(page, { name: "headed.csv", text: `week,deaths\nZorb${rows(10)}\nQuix${rows(30)}` });
  expect(await refused(page)).toContain("Which heading?");
  const report = await openReport(page, "headed.csv");
  await report.getByText("Rename labels, and other corrections").click();
  await report.getByLabel("Rename", { exact: true }).selectOption("Sub-headings");
  for (const [heading, name] of Object.entries({ Zorb: "female", Quix: "male" })) {
    await report.getByLabel(heading, { exact: true }).fill(name);
    await report.getByLabel(heading, { exact: true }).press("Enter");
    await done(page);
  }
  expect(await observed(page)).toBe("480");
});

test("a label that may be a total is asked about, with what each reading gives", async ({ offlinePage: page }) => {
  const text = lines("week,sex,deaths", 24, (i) => `${week(i >> 1)},${i % 2 ? "Female,10" : "Zorb,100"}`);
  await dropFiles(page, { name: "sexes.csv", text });
  expect(await refused(page)).toContain("may be their total or one more part");
  await expect(page.locator(".problem").getByRole("button", { name: "Add it to the others: 1,320" })).toBeVisible();
  await page.locator(".problem").getByRole("button", { name: "is the total: 1,200 deaths" }).click();
  await done(page);
  expect(await observed(page)).toBe("1,200");
});

test("a running total is differenced, and that can be undone", async ({ offlinePage: page }) => {
  await dropFiles(page, { name: "running.csv", text: lines("week,deaths", 20, (i) => `${week(i)},${100 * (i + 1)}`) });
  await done(page);
  expect(await observed(page)).toBe("2,000");
  await showView(page, "overview");
  await page.getByRole("button", { name: "Read the numbers as they stand" }).click();
  await done(page);
  expect(await observed(page)).toBe("21,000");

  const report = await openReport(page, "running.csv");
  await report.getByText("Rename labels, and other corrections").click();
  await report.getByLabel("The rows give").selectOption("As found");
  await done(page);
  expect(await observed(page)).toBe("2,000");
});
