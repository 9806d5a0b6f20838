// Saved pictures, of invented charts: SVG, sizes, edited words and the limit on pixels.
import { figure, openGallery } from "./charts/open.js";
import { expect, saved, svgWords, test } from "./harness/index.js";

const save = (page, within, kind) => saved(page, within.getByRole("button", { name: `Save chart as ${kind}` }));
const pngSize = ({ bytes }) => [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];

/** The share of a picture's ink that differs between its SVG and its PNG, compared at a quarter of the PNG's size. */
async function mismatch([svg, png]) {
  const pixels = async (url) => {
    const image = Object.assign(new Image(), { src: url });
    await image.decode();
    const canvas = new OffscreenCanvas(480, Math.round((480 * image.height) / image.width));
    const ctx = Object.assign(canvas.getContext("2d"), { imageSmoothingQuality: "high" });
    const full = new OffscreenCanvas(1920, Math.round((1920 * image.height) / image.width));
    full.getContext("2d").drawImage(image, 0, 0, full.width, full.height);
    ctx.drawImage(full, 0, 0, canvas.width, canvas.height);
    return ctx.getImageData(0, 0, canvas.width, canvas.height).data;
  };
  const [a, b] = [await pixels(`data:image/svg+xml;base64,${svg}`), await pixels(`data:image/png;base64,${png}`)];
  return a.filter((value, i) => Math.abs(value - b[i]) > 48).length / b.filter((value) => value < 235).length;
}

test("every mark is drawn alike in SVG and in PNG", async ({ page }) => {
  await openGallery(page, "ordinary");
  for (const each of await page.locator("figure").all()) {
    const files = [await save(page, each, "SVG"), await save(page, each, "PNG")];
    expect(String(files[0].bytes)).not.toMatch(/NaN|undefined/);
    const encoded = files.map(({ bytes }) => bytes.toString("base64"));
    expect(await page.evaluate(mismatch, encoded), files[0].name).toBeLessThan(0.05);
  }
});

test("a picture takes the user's title as text, is light on a dark page, and comes in sizes", async ({ page }) => {
  const title = '</text><script>alert(1)</script> & "so" \u0001on';
  await openGallery(page, "ordinary", "weekly");
  await page.evaluate(() => document.documentElement.setAttribute("data-theme", "dark"));
  const weekly = figure(page, "weekly");
  await weekly.getByRole("button", { name: "Edit picture" }).click();
  await weekly.getByLabel("Title").fill(title);
  await weekly.getByLabel("Source").fill("<b>Our office</b>");
  await expect(weekly.getByRole("heading")).toContainText("<script>");
  const { bytes } = await save(page, weekly, "SVG");
  const words = await svgWords(page, bytes);
  expect(words).toContain('</text><script>alert(1)</script> & "so"  on');
  expect(words).toContain("Source: <b>Our office</b>.");
  expect(String(bytes)).not.toMatch(/<script|<b>/);
  expect(String(bytes)).toMatch(/<rect x="0" y="0" [^>]*fill="#ffffff"/);

  for (const [size, pixels] of Object.entries({ "Slide, 16:9": [1920, 1080], Square: [1200, 1200] })) {
    await weekly.getByLabel("Size").selectOption(size);
    expect(pngSize(await save(page, weekly, "PNG"))).toEqual(pixels);
  }
  await weekly.getByLabel("Title").fill("");
  await expect(weekly.getByRole("heading")).toHaveText("The weekly chart");
});

test("no picture passes 16 million pixels", async ({ page }) => {
  await openGallery(page, "ordinary", "panels");
  await page.evaluate(() => {
    const chart = gallery.ordinary().find(({ id }) => id === "panels");
    return gallery.show([{ ...chart, panels: Array.from({ length: 120 }, () => chart.panels[0]) }]);
  });
  const [width, height] = pngSize(await save(page, figure(page, "panels"), "PNG"));
  expect(width * height).toBeLessThanOrEqual(16e6);
  expect(width * height).toBeGreaterThan(15e6);
});
