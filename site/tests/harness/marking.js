// Checks of a marked range and a saved picture, for the browsers that Playwright does not drive.
import { expect } from "@playwright/test";

/** In the page: the last row of the totals, by column. */
export function lastTotal() {
  const { cells } = document.querySelector("[data-table=totals] tbody tr:last-child");
  const headers = [...document.querySelectorAll("[data-table=totals] [data-column]")];
  return Object.fromEntries(headers.map(({ dataset, cellIndex }) => [dataset.column, cells[cellIndex].textContent]));
}

/** `marked` is a range as a chart words it, in data of 100 deaths a week, dated on Sundays. */
export function expectMarkedWindow(marked, total) {
  const [from, to] = marked.split(" to ").map((day) => Date.parse(`${day} UTC`));
  let weeks = 0;
  for (let day = from; day <= to; day += 86_400_000) if (new Date(day).getUTCDay() === 0) weeks++;
  expect(weeks, marked).toBeGreaterThan(2);
  expect(total.observed).toBe((100 * weeks).toLocaleString("en-GB"));
}

/** In the page: a picture's width, and the number of colours in it. */
export async function describePicture(url) {
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const { width, height } = image;
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  context.drawImage(image, 0, 0);
  return { width, colours: new Set(new Uint32Array(context.getImageData(0, 0, width, height).data.buffer)).size };
}

export function expectPicture({ width, colours }) {
  expect(width).toBe(1920);
  expect(colours).toBeGreaterThan(50);
}
