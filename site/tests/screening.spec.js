import { done, dropFiles, expect, test, weeklyFile } from "./harness/index.js";

test("a count that is far too low is named, and one click sets it aside", async ({ offlinePage: page }) => {
  const { name, text } = weeklyFile("deaths.csv", { start: "2015-01-04", weeks: 313, deaths: 1000 });
  await dropFiles(page, { name, text: text.replace("2020-04-05,1000", "2020-04-05,10") });
  await done(page);
  await expect(page.getByText("Some counts look wrong")).toBeVisible();
  await expect(page.locator(".note.warning").first()).toContainText("5 April 2020 (10 deaths");
  await page.getByRole("button", { name: "Set aside 1 week" }).click();
  await expect(page.getByText("As asked, the counts of 1 week are set aside")).toBeAttached();
  await expect(page.getByText("Some counts look wrong")).toHaveCount(0);
});
