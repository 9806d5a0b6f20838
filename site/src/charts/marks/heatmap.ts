// The heat map. On a canvas it is filled a pixel at a time, so its cost does not grow with its cells.

import { columnFormatter, fixed, withMinusSign } from "../../format.ts";
import { blend, css, type Look } from "../look.ts";
import type { Series } from "../model.ts";
import { at, cellOf } from "../numbers.ts";
import { type Rgb, rgb } from "../palette.ts";
import { covers, type Ruler } from "../ruler.ts";
import { context, measurer } from "../text.ts";
import type { Easel, Painter } from "./painter.ts";

/** Shades to each side of zero. */
const SHADES = 64;
/** A drawing with more cells than this holds them as pixels. */
const MAX_VECTOR_CELLS = 12_000;

/** Makes the function that colours a value, and gives nothing for a missing one. */
function shader({ palette, heat }: Look): (value: number) => Rgb | undefined {
  const shades = Array.from({ length: 2 * SHADES + 1 }, (_, i) => blend(palette.diverging, i / (2 * SHADES)));
  const limit = heat?.limit ?? 1;
  return (value) => shades[Math.round(SHADES * (1 + Math.max(-1, Math.min(1, value / limit))))];
}

/** The index of the cell under each pixel, or -1. `parted` cells have a pixel between them. */
function cellsAlong(
  centres: Float64Array,
  { place }: Ruler,
  start: number,
  length: number,
  parted: boolean,
): Int32Array {
  const cells = new Int32Array(length).fill(-1);
  centres.forEach((_, i) => {
    const ends = cellOf(centres, i).map((edge) => Math.max(0, Math.round(place(edge) - start)));
    cells.fill(i, Math.min(...ends), Math.max(0, Math.max(...ends) - (parted ? 1 : 0)));
  });
  return cells;
}

/** Writes each cell's value in it, where all have room. */
function annotate({ ctx, frame, look }: Easel, { x, y, z, format }: Series): void {
  if (frame.box.height / y.length < 18 || frame.box.width / x.length < 30) return;
  const fraction = look.heat?.limit === 1 && format !== "percent" && format !== "count";
  const write = fraction ? (value: number) => fixed(value, 2) : columnFormatter(format, z);
  const texts = Array.from(z, (value) => (Number.isNaN(value) ? "" : withMinusSign(write(value))));
  ctx.font = `11px ${look.palette.font}`;
  const measure = measurer(ctx.font);
  if (texts.some((text) => measure(text) + 6 > frame.box.width / x.length)) return;
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  const shade = shader(look);
  texts.forEach((text, i) => {
    const [column, row] = [at(x, i % x.length), at(y, Math.floor(i / x.length))];
    const [red, green, blue] = shade(at(z, i)) ?? [0, 0, 0];
    ctx.fillStyle = 0.299 * red + 0.587 * green + 0.114 * blue > 128 ? "#000" : "#fff";
    if (covers(frame.x, column)) ctx.fillText(text, frame.x.place(column), frame.y.place(row));
  });
}

/** The runs of pixels that share a cell, as its index, their start and their length. */
function runsOf(cells: Int32Array): [number, number, number][] {
  const runs: [number, number, number][] = [];
  cells.forEach((cell, pixel) => {
    const last = runs.at(-1);
    if (last && cell >= 0 && cells[pixel - 1] === cell) last[2]++;
    else if (cell >= 0) runs.push([cell, pixel, 1]);
  });
  return runs;
}

/** A rectangle a cell, so that a drawing stays sharp at any size. A missing cell is struck through. */
function paintCells({ ctx, frame, look }: Easel, { x, y, z }: Series, parted: boolean): void {
  const { left, top, width, height } = frame.box;
  const shade = shader(look);
  const columns = runsOf(cellsAlong(x, frame.x, left, width, parted));
  ctx.beginPath();
  for (const [row, down, tall] of runsOf(cellsAlong(y, frame.y, top, height, parted))) {
    for (const [column, across, wide] of columns) {
      const colour = shade(at(z, row * x.length + column));
      if (colour) {
        ctx.fillStyle = css(colour);
        ctx.fillRect(left + across, top + down, wide, tall);
      } else {
        ctx.moveTo(left + across, top + down + tall);
        ctx.lineTo(left + across + wide, top + down);
      }
    }
  }
  Object.assign(ctx, { strokeStyle: look.palette.axis, lineWidth: 0.5 });
  ctx.stroke();
}

export const heatmap: Painter = (easel, series) => {
  const { width, height } = easel.frame.box;
  const parted = Math.min(width / series.x.length, height / series.y.length) >= 12;
  const vector = !(easel.ctx instanceof CanvasRenderingContext2D) && series.z.length <= MAX_VECTOR_CELLS;
  (vector ? paintCells : paintPixels)(easel, series, parted);
  annotate(easel, series);
};

function paintPixels({ ctx, frame, look }: Easel, series: Series, parted: boolean): void {
  const { left, top, width, height } = frame.box;
  const hatch = rgb(look.palette.axis);
  const columns = cellsAlong(series.x, frame.x, left, width, parted);
  const image = new ImageData(width, height);
  const shade = shader(look);
  cellsAlong(series.y, frame.y, top, height, parted).forEach((row, down) => {
    for (let across = 0; across < width && row >= 0; across++) {
      const column = at(columns, across);
      if (column < 0) continue;
      // A missing cell is hatched, so that it is not taken for zero.
      const colour = shade(at(series.z, row * series.x.length + column)) ?? ((across + down) % 5 ? undefined : hatch);
      if (!colour) continue;
      const offset = 4 * (down * width + across);
      image.data[offset] = colour[0];
      image.data[offset + 1] = colour[1];
      image.data[offset + 2] = colour[2];
      image.data[offset + 3] = 255;
    }
  });
  const sheet = Object.assign(document.createElement("canvas"), { width, height });
  context(sheet).putImageData(image, 0, 0);
  ctx.imageSmoothingEnabled = false;
  ctx.drawImage(sheet, left, top);
}
