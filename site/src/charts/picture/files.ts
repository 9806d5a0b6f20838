// A picture as SVG or PNG.

import type { Pen } from "../pen.ts";
import { context } from "../text.ts";
import type { Picture } from "./compose.ts";
import { escapeXml, SvgPen } from "./svg.ts";

const DENSITY = 2;
/** Safari on a phone refuses a canvas with more pixels, and others one with a longer side. */
const MAX_PIXELS = 16_000_000;
const MAX_SIDE = 16_000;

function paint(ctx: Pen, { width, height, margin, palette, strips }: Picture, density: number): void {
  Object.assign(ctx, { fillStyle: palette.paper, textBaseline: "middle" });
  ctx.fillRect(0, 0, width, height);
  let top = margin;
  for (const strip of strips.filter((strip) => strip.height > 0)) {
    ctx.save();
    ctx.translate(margin, top);
    strip.paint(ctx, density);
    ctx.restore();
    top += strip.height;
  }
}

export function toSvg(picture: Picture): string {
  const { width, height, title, description, palette } = picture;
  const pen = new SvgPen();
  paint(pen, picture, DENSITY);
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img" font-family="${escapeXml(palette.font)}">
<title>${escapeXml(title)}</title>
<desc>${escapeXml(description)}</desc>
${pen.markup}
</svg>
`;
}

/** For an img. Base64 is shorter here than percent signs. */
export function toSvgUrl(picture: Picture): string {
  const bytes = new TextEncoder().encode(toSvg(picture));
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return `data:image/svg+xml;base64,${btoa(text)}`;
}

/** A PNG has two pixels to each CSS pixel, or as many as the limits allow. */
export function pngSize({ width, height }: Picture): { width: number; height: number; density: number } {
  const density = Math.min(DENSITY, Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / height);
  return { width: Math.floor(width * density), height: Math.floor(height * density), density };
}

export function toPng(picture: Picture): Blob {
  const { width, height, density } = pngSize(picture);
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const ctx = context(canvas);
  ctx.scale(density, density);
  paint(ctx, picture, density);
  // Chromium's toBlob waits for idle time between frames, which on a still page costs a second for each picture.
  const [, base64] = canvas.toDataURL("image/png").split(",");
  canvas.width = 0;
  if (!base64) throw new Error("The browser has no room for this picture. Save it as SVG, or in a smaller size.");
  const text = atob(base64);
  return new Blob([new Uint8Array(text.length).map((_, i) => text.charCodeAt(i))], { type: "image/png" });
}
