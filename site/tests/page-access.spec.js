// Everyone can use the page: by keyboard, on a phone, in the dark.
import {
  addWindow,
  done,
  dropFiles,
  eachView,
  expect,
  expectAccessible,
  openExample,
  refused,
  setOption,
  showView,
  tableCell,
  test,
  weeklyFile,
} from "./harness/index.js";

const regions = weeklyFile("a_long_name_with_no_place_to_break_it_on_a_narrow_screen_2021.csv", {
  regions: { North: 100, South: 20 },
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test.describe(`${colorScheme}, ${width} px wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } });

    test("no state has a violation or scrolls sideways", async ({ offlinePage: page }) => {
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      await page.locator("[data-example]").first().waitFor();
      await expectAccessible(page);

      await openExample(page, "cohort");
      await addWindow(page, { name: "spring", from: 167, to: 179 });
      await done(page);
      await eachView(page, () => expectAccessible(page));
      await showView(page, "data");
      for (const summary of await page.locator(".settings summary, .understood summary").all()) await summary.click();
      await expectAccessible(page);

      await setOption(page, "chains", 0);
      await refused(page);
      await expectAccessible(page);

      await dropFiles(page, regions);
      await refused(page);
      await page
        .locator(".settings")
        .getByRole("combobox", { name: /region/i })
        .click();
      await expectAccessible(page);
    });
  });
}

async function tabTo(page, control) {
  for (let presses = 0; presses < 60; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`The Tab key never reached ${control}.`);
}

test("an analysis can be made by keyboard alone", async ({ offlinePage: page }) => {
  const chooser = page.waitForEvent("filechooser");
  await tabTo(page, page.getByRole("button", { name: /Drop your files/ }));
  await page.keyboard.press("Enter");
  await (await chooser).setFiles({ name: regions.name, mimeType: "text/csv", buffer: Buffer.from(regions.text) });
  await refused(page);

  await tabTo(page, page.locator(".problem").getByRole("combobox"));
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  expect(await done(page)).toContain("South");

  await tabTo(page, page.getByRole("button", { name: "Add to Windows" }));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("textbox", { name: "Windows 1: name" })).toBeFocused();
  for (const text of ["February", "2021-02-01", "2021-02-28"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  await done(page);
  expect(await tableCell(page, "totals", "February", "observed")).toBe("80");
});

test("the chosen theme outlasts a reload", async ({ hostedPage: page }) => {
  await page.getByRole("button", { name: "Switch to the dark theme" }).click();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});
