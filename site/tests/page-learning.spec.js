// Explanations in place, and the guided lesson.
import { done, expect, expectAccessible, inItsView, openExample, tableNumber, test } from "./harness/index.js";

test("each term is explained beside the thing itself", async ({ offlinePage: page }) => {
  await openExample(page, "cohort");
  await done(page);
  await page.locator(".settings summary", { hasText: "Priors" }).click();
  for (const [place, term, words] of [
    ['[data-chart="observed"]', "a baseline", "nothing unusual"],
    ['[data-chart="trace"]', "a trace", "in the order"],
    ['[data-chart="histogram"]', "a prior", "before it sees the data"],
    [".settings", "a prior", "before it sees the data"],
    ['[data-table="parameters"]', "R-hat", "chains agree"],
    ['[data-table="totals"]', "a P-score", "percentage"],
  ]) {
    await expect(await inItsView(page, place)).not.toContainText(words);
    await page
      .locator(place)
      .getByRole("button", { name: `What is ${term}?` })
      .press("Enter");
    await expect(page.locator(place)).toContainText(words);
  }
});

test("the lesson points at each thing in turn, and what it says of its trials is so", async ({ offlinePage: page }) => {
  test.slow();
  await page.getByRole("button", { name: "Take the guided lesson" }).press("Enter");
  const answer = await done(page);
  const lesson = page.getByRole("region", { name: "Lesson" });
  const total = (column, window = "all") => tableNumber(page, "totals", window, column);
  const warning = page.locator(".notes .warning", { hasText: /R-hat|effective/ });
  const excess = await total("excess");
  await expect(warning).toHaveCount(0);
  const claims = {
    "Add a window": async () => {
      const [wave, year] = [await total("p_score", "First wave"), await total("p_score", "2020")];
      expect(wave).toBeGreaterThan(2 * year);
      await expect(lesson).toContainText(`${wave.toFixed(1)}%, against ${year.toFixed(1)}%`);
    },
    "Freeze the population": async () => expect(await total("excess")).toBeGreaterThan(excess),
    "Let rates fall": async () => expect(await total("excess")).toBeGreaterThan(excess),
    "Forbid rho": async () => {
      await expect(page.locator("[data-taught]")).toContainText("With the usual priors");
      expect(await tableNumber(page, "parameters", "rho", "q025")).toBeGreaterThan(0.4);
    },
    "Walk with tiny steps": async () => {
      await expect(lesson).toContainText("The chains fail");
      await expect(warning.first()).toBeAttached();
      await expectAccessible(page);
    },
  };
  const tried = [];
  for (let step = 1; step <= 11; step++) {
    await expect(lesson.getByRole("heading")).toContainText(`Step ${step} of 11`);
    await done(page);
    await expect(page.locator("[data-taught]")).toBeInViewport();
    if (step > 1) {
      const visit = lesson.getByRole("button", { name: /^Go to the/ });
      await visit.press("Enter");
      await expect(page.locator("[data-taught] :focus")).toBeInViewport();
      await page.keyboard.press("Escape");
      await expect(visit).toBeFocused();
    }
    for (const [name, check] of Object.entries(claims)) {
      if ((await lesson.getByRole("button", { name }).count()) === 0) continue;
      await lesson.getByRole("button", { name }).press("Enter");
      await done(page);
      await check();
      tried.push(name);
    }
    await lesson.getByRole("button", { name: /Next|Finish/ }).press("Enter");
  }
  expect(tried).toEqual(Object.keys(claims));
  await expect(lesson).toHaveCount(0);
  expect(await done(page)).toBe(answer);
});

test("on a phone, what a step asks the student to find or work is clear of its panel", async ({
  offlinePage: page,
}) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await page.getByRole("button", { name: "Take the guided lesson" }).click();
  const lesson = page.getByRole("region", { name: "Lesson" });
  const isUncovered = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const middle = (left + right) / 2;
    return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint(middle, y)));
  };
  const wanted = {
    1: { subject: ".example p" },
    3: { trial: "Add a window", subject: "[data-column=p_score]" },
    4: { subject: ".chart-player button" },
    6: { subject: "input[type=range]" },
    8: { subject: ".chart-views" },
    9: { trial: "Walk with tiny steps", subject: "[data-control=step] input[type=text]" },
  };
  for (let step = 1; step <= 9; step++) {
    await done(page);
    const { trial, subject } = wanted[step] ?? {};
    if (trial) {
      await lesson.getByRole("button", { name: trial }).click();
      await done(page);
    }
    if (subject)
      await expect.poll(() => page.locator(`[data-taught] ${subject}`).evaluate(isUncovered), subject).toBe(true);
    await lesson.getByRole("button", { name: "Next" }).click();
  }
});
