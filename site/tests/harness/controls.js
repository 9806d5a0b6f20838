// Works the page through its own controls, as a user would. Each helper takes the Playwright page first.
// None waits for the run that it starts: follow a change with `done` or `refused`.
import { expect } from "@playwright/test";

/** Adds files: paths, as `published` gives them, or `{name, text}` or `{name, bytes}`. */
export function dropFiles(page, ...files) {
  const made = ({ name, text, bytes }) => ({ name, mimeType: "text/plain", buffer: Buffer.from(bytes ?? text) });
  const payloads = files.flat().map((file) => (typeof file === "string" ? file : made(file)));
  return page.locator("input[type=file]").setInputFiles(payloads);
}

/** Opens a method's simulated example from the empty page. */
export function openExample(page, method) {
  return page.locator(`[data-example="${method}"]`).click();
}

/** Waits until the page is at rest, and returns its state. */
export async function settled(page) {
  // Playwright's own retries slow to one a second.
  const atRest = () => document.querySelector("main[data-state=done], main[data-state=error]")?.dataset.state;
  return (await page.waitForFunction(atRest, null, { polling: 30, timeout: 80_000 })).jsonValue();
}

/** Waits for a result, and returns the answer's text. An error fails at once, with the page's message. */
export async function done(page) {
  const state = await settled(page);
  expect(state, await page.locator(".lead, .welcome").innerText()).toBe("done");
  return page.locator(".answer").innerText();
}

/** Waits for a refusal or a question, and returns its message. */
export async function refused(page) {
  expect(await settled(page)).toBe("error");
  return page.locator(".problem .message").innerText();
}

async function openSettings(page) {
  await page.locator("#method").waitFor({ state: "attached", timeout: 80_000 });
  const toggle = page.locator(".settings-toggle[aria-expanded=false]");
  if (await toggle.isVisible()) await toggle.click();
}

/** Chooses a method by its name, such as "harmonic". */
export async function chooseMethod(page, method) {
  await openSettings(page);
  await page.locator("#method").selectOption(method);
}

/** Searches a dimension, such as "region", for each label and adds it to the choice. */
export async function pickLabel(page, dimension, ...labels) {
  await openSettings(page);
  const search = page.locator(`.settings [data-dimension="${dimension}"]`).getByRole("combobox");
  for (const label of labels) {
    await search.fill(label);
    await expect(search, `a label like "${label}"`).toHaveAttribute("aria-expanded", "true");
    await search.press("Enter");
  }
}

/** Returns an option's field by the option's name, with its section unfolded. */
export async function optionField(page, name) {
  await openSettings(page);
  const field = page.locator(`[data-option="${name}"]`);
  await field.waitFor({ state: "attached" });
  const closed = page.locator(".settings details:not([open])", { has: field });
  if ((await closed.count()) > 0) await closed.locator("> summary").click();
  return field;
}

/** Sets an option to a value in a request's form. A list of ranges or windows replaces the rows that are there. */
export async function setOption(page, name, value) {
  const field = await optionField(page, name);
  const kind = await field.getAttribute("data-kind");
  if (kind === "switch") return field.getByRole("checkbox").setChecked(value);
  if (kind === "choice" || kind === "dimension") return field.locator("select").selectOption(value);
  if (kind === "range") return fillRow(field.locator(".range-row"), value);
  if (kind === "ranges" || kind === "windows") {
    const before = await field.locator(".range-row").count();
    for (let left = before; left > 0; left--)
      await field
        .getByRole("button", { name: /^Remove/ })
        .first()
        .click();
    for (const range of value) await addWindow(page, range, name);
    return;
  }
  await field.getByRole("textbox").fill([value].flat().join(", "));
  await field.getByRole("textbox").press("Enter");
}

/** Adds `{name, from, to}` to the windows, or to another list such as "exclude". A true field ticks the row's flag. */
export async function addWindow(page, range, option = "windows") {
  const field = await optionField(page, option);
  await field.getByRole("button", { name: /^Add/ }).click();
  await fillRow(field.locator(".range-row").last(), range);
}

async function fillRow(row, { name, from, to, ...flags }) {
  if (name) await row.locator(".name").fill(name);
  if (Object.values(flags).includes(true)) await row.getByRole("checkbox").check();
  await row.locator(".from").fill(String(from));
  await row.locator(".to").fill(String(to));
  await row.locator(".to").press("Enter");
}
