// The cohort model as something to explore: the pyramid, the what-ifs, the priors and the samplers.
import {
  chartFigure,
  done,
  dropFiles,
  expect,
  expectAccessible,
  published,
  tableCell,
  tableRows,
  test,
} from "./harness/index.js";

async function openTheUk(page) {
  await dropFiles(page, published("uk/death1722uk.dat", "uk/lt1720uk.dat"));
  expect(await done(page)).toContain("91,368");
}

async function enter(figure, label, text) {
  await figure.getByRole("textbox", { name: label }).fill(text);
  await figure.page().keyboard.press("Enter");
  await done(figure.page());
}

test("the pyramid plays, and a frozen population expects fewer deaths", async ({ offlinePage: page }) => {
  await openTheUk(page);
  await expect(await chartFigure(page, "steps")).toContainText("175,361");
  const pyramid = await chartFigure(page, "pyramid");
  const moment = pyramid.getByRole("slider", { name: "Moment shown" });
  const picture = () => pyramid.getByRole("img", { name: /population/ }).getAttribute("aria-label");
  const atTheEnd = await picture();
  await moment.press("Home");
  await expect(moment).toHaveAttribute("aria-valuetext", "Start of week 157");
  expect(await picture()).not.toBe(atTheEnd);
  await pyramid.getByRole("button", { name: "Play" }).click();
  await expect(moment).toHaveAttribute("aria-valuetext", /^End of week/);
  await pyramid.getByRole("button", { name: "Pause" }).click();
  await expectAccessible(page);

  await pyramid.getByRole("checkbox", { name: "Let the population age" }).uncheck();
  expect(await done(page)).toContain("1,776,466 expected");
  await expect(pyramid).toContainText("1,776,466 deaths expected");
  expect(await tableCell(page, "totals", "all", "expected")).toBe("1,776,466");
});

test("the answer follows a slider before it rests, and the move is one step of Undo", async ({ offlinePage: page }) => {
  await page.clock.install();
  await openTheUk(page);
  const draws = (await tableRows(page, "parameters"))[0];
  const figure = await chartFigure(page, "improvement");
  const slider = figure.getByRole("slider");
  // With the clock stopped, the slider never comes to rest.
  await page.clock.pauseAt(Date.now() + 600_000);
  await slider.focus();
  for (let press = 0; press < 10; press++) await page.keyboard.press("ArrowRight");
  await expect(page.locator(".answer")).toContainText("115,257");
  await expect(figure).toContainText("an excess of 115,257");
  await expect(page.locator("main")).toHaveAttribute("data-state", "running");

  await page.clock.resume();
  expect(await done(page)).toContain("115,257");
  await expect(slider).toBeFocused();
  expect((await tableRows(page, "parameters"))[0]).not.toEqual(draws);
  await page.getByRole("button", { name: /^Undo/ }).click();
  expect(await done(page)).toContain("91,368");
});

test("a chain fails with a bad step, and passes with a good one", async ({ offlinePage: page }) => {
  await openTheUk(page);
  const trace = await chartFigure(page, "trace");
  const warning = page.locator(".notes .warning", { hasText: "have not converged" });
  await trace.getByRole("combobox", { name: "Sampler" }).selectOption("metropolis");
  await enter(trace, "Step size", "0.01");
  await expect(trace).toContainText("The chains fail");
  await expect(warning).toHaveCount(1);
  await expect(trace.locator(".chart-panel")).toHaveCount(2);

  await enter(trace, "Step size", "1");
  await expect(trace).toContainText("The chains pass");
  await expect(warning).toHaveCount(0);
  expect(await tableRows(page, "samplers")).toHaveLength(2);
  await expectAccessible(page);
});

test("a prior is changed beside its posterior, and leaves the total alone", async ({ offlinePage: page }) => {
  await openTheUk(page);
  const histogram = await chartFigure(page, "histogram");
  await expect(histogram).toContainText("cannot move the total");
  await enter(histogram, "Greatest rho", "0");
  await expect(histogram).toContainText("rho is fixed at 0");
  expect(await done(page)).toContain("91,368");
  expect(await tableCell(page, "variants", "t shocks", "difference")).toBe("0.0");
});
