import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle, importSource } from "../../build/bundle.js";
import { scratch } from "../../build/paths.js";
import { rgb } from "../../src/charts/palette.ts";

const SKELETON = `<!doctype html><html lang="en-GB"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><title>Gallery</title></head>
<body><main><h1>Gallery</h1><h2>Invented charts</h2><div id="figures"></div></main></body></html>`;

let address;

async function build() {
  const file = join(scratch, `gallery-${process.env.TEST_PARALLEL_INDEX}.html`);
  mkdirSync(scratch, { recursive: true });
  const { singleFile } = await importSource("src/html/page.ts");
  const bundled = await bundle("tests/charts/main.js", { constants: { METHODS: "[]" } });
  const parts = { ...bundled, skeleton: SKELETON, unpacker: "", notices: "" };
  writeFileSync(file, await singleFile(parts, new Uint8Array()));
  return pathToFileURL(file).href;
}

/** Opens the gallery, under the product's own content security policy, with one set's charts or just those named. */
export async function openGallery(page, set, ...ids) {
  address ??= await build();
  await page.goto(address);
  await page.evaluate(([set, ids]) => gallery.show(gallery[set](), ids), [set, ids]);
}

export function figure(page, id) {
  return page.locator(`figure[data-chart="${id}"]`);
}

/** Waits until no picture is left to draw. */
export async function settled(page) {
  await page.waitForFunction(() => !document.querySelector("[aria-busy]"));
}

/** Counts the pixels of a colour, at any opacity, on the first canvas within an element, and says how far they reach. */
export function pixelsOf(within, colour) {
  return within
    .locator("canvas")
    .first()
    .evaluate(
      (canvas, wanted) => {
        const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const found = { count: 0, right: 0, top: Infinity };
        for (let i = 0; i < data.length / 4; i++) {
          if (data[4 * i + 3] < 24 || wanted.some((value, j) => Math.abs(data[4 * i + j] - value) > 8)) continue;
          found.count++;
          found.right = Math.max(found.right, i % width);
          found.top = Math.min(found.top, Math.floor(i / width));
        }
        return found;
      },
      typeof colour === "string" ? rgb(colour) : colour,
    );
}

/** From now on, keeps all text that is painted on any canvas in `window.painted`. */
export function recordText(page) {
  return page.evaluate(() => {
    window.painted = new Set();
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      painted.add(text);
      fillText.call(this, text, ...place);
    };
  });
}
