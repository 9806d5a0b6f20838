import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "../../build/bundle.js";
import { assemblePage } from "../../build/html.js";
import { scratch } from "../../build/paths.js";

const SKELETON = `<!doctype html><html lang="en-GB"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><title>Gallery</title></head>
<body><main><h1>Gallery</h1><h2>Invented charts</h2><div id="figures"></div></main></body></html>`;

let address;

async function build() {
  const file = join(scratch, "gallery.html");
  mkdirSync(scratch, { recursive: true });
  writeFileSync(file, assemblePage(SKELETON, { ...(await bundle("tests/charts/main.js")), notices: "" }));
  return pathToFileURL(file).href;
}

/** Opens the gallery, under the product's own content security policy, with one set's charts or just those named. */
export async function openGallery(page, set, ...ids) {
  address ??= await build();
  await page.goto(address);
  await page.evaluate(([set, ids]) => gallery.show(gallery[set](), ids), [set, ids]);
}
