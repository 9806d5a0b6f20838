// Points, and points with whiskers.

import type { Frame } from "../layout.ts";
import { indicesIn, type Series } from "../model.ts";
import { at, clamp } from "../numbers.ts";
import { covers, placeEnd } from "../ruler.ts";
import { dot, type Painter } from "./painter.ts";

/** Past this many in view, points are drawn as squares on a grid. */
const CROWD = 20_000;

export const points: Painter = ({ ctx, frame }, series) => {
  const [start, end] = indicesIn(series, frame.x.range);
  const crowded = end - start > CROWD;
  const roomy = clamp(1.15 * Math.sqrt(frame.box.width / (end - start)), 0.9, frame.box.width < 400 ? 2.4 : 3);
  const radius = series.thin ? Math.max(0.9, roomy * 0.7) : series.tone === "alert" ? Math.max(roomy, 1.6) : roomy;
  // Points that outnumber the pixels are a cloud, through which the other marks should show.
  if (series.tone !== "alert") ctx.globalAlpha *= clamp(Math.sqrt(frame.box.width / (end - start)), 0.35, 1);
  // A point is skipped where another already stands in its cell.
  const cell = crowded ? 2 : 1;
  const columns = Math.ceil(frame.width / cell);
  const taken = new Uint8Array(columns * Math.ceil(frame.height / cell));
  for (let i = start; i < end; i++) {
    if (!covers(frame.x, at(series.x, i))) continue;
    const x = frame.x.place(at(series.x, i));
    const y = frame.y.place(at(series.y, i));
    const column = Math.floor(x / cell);
    const row = Math.floor(y / cell);
    if (taken[row * columns + column] !== 0) continue;
    taken[row * columns + column] = 1;
    if (crowded) ctx.fillRect(column * cell, row * cell, cell, cell);
    else dot(ctx, x, y, radius);
  }
};

/** The height at which a series' interval lies within a row. */
export function laneY({ y }: Frame, { lane, lanes }: Series, row: number): number {
  const height = Math.abs(y.place(row + 1) - y.place(row));
  return y.place(row) + (lane - (lanes - 1) / 2) * Math.min(10, height / (lanes + 0.5));
}

export const intervals: Painter = ({ ctx, frame, look, ink }, series) => {
  const radius = series.thin || series.lanes > 1 ? 3.25 : 4;
  series.y.forEach((row, i) => {
    const y = laneY(frame, series, row);
    ctx.beginPath();
    ctx.moveTo(placeEnd(frame.x, at(series.lower, i)), y);
    ctx.lineTo(placeEnd(frame.x, at(series.upper, i)), y);
    ctx.stroke();
    const x = frame.x.place(at(series.x, i));
    ctx.fillStyle = look.palette.paper;
    dot(ctx, x, y, radius + 1);
    ctx.fillStyle = ink.colour;
    dot(ctx, x, y, radius);
  });
};
