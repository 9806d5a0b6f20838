// Where the readout stands: the datum nearest to the pointer, or the next one along for an arrow key.

import type { Frame } from "./layout.ts";
import { isData, type Series } from "./model.ts";
import { at, clamp, nearest, search } from "./numbers.ts";
import { covers, type Ruler } from "./ruler.ts";

/** A place in the axes' values. Where only x matters, y may be NaN. */
export interface Cursor {
  x: number;
  y: number;
}

/** The series that the cursor stops on. Cells, rows and bins come before curves drawn over them. */
export function anchors({ facet }: Frame): Series[] {
  for (const mark of ["heatmap", "intervals", "rows", "histogram"]) {
    const found = facet.series.filter((series) => series.mark === mark);
    if (found.length) return found;
  }
  return facet.series.filter(isData);
}

/** The places along x at which a series has something to read. */
function stops({ mark, x }: Series): Float64Array {
  return mark === "histogram" ? x.subarray(1).map((edge, i) => (at(x, i) + edge) / 2) : x;
}

/** The index of a series' datum nearest to the cursor, or -1. */
export function indexNear(frame: Frame, series: Series, cursor: Cursor): number {
  const { mark, x, y, ascending } = series;
  if (ascending) {
    const after = search(x, cursor.x);
    if (mark === "histogram") return x.length < 2 ? -1 : clamp(after - 1, 0, x.length - 2);
    const before = after === x.length || cursor.x - at(x, after - 1) < at(x, after) - cursor.x;
    return before ? after - 1 : after;
  }
  if (mark !== "points" || Number.isNaN(cursor.y)) return nearest(stops(series), cursor.x);
  const [across, down] = [frame.x.place(cursor.x), frame.y.place(cursor.y)];
  const squares = x.map((value, i) => (frame.x.place(value) - across) ** 2 + (frame.y.place(at(y, i)) - down) ** 2);
  return nearest(squares, 0);
}

/** The place that lies `count` stops on from another, or the last on the way. From NaN, it counts from the end it leaves. */
function advance(lists: Float64Array[], ruler: Ruler, from: number, count: number): number {
  if (count === 0 && !Number.isNaN(from)) return from;
  const sign = count < 0 ? -1 : 1;
  const farthest = Math.abs(count) === Infinity;
  let place = from;
  for (let step = 0; step < (farthest ? 1 : Math.abs(count) || 1); step++) {
    let best = Number.NaN;
    for (const list of lists) {
      for (let i = 0; i < list.length; i++) {
        const value = at(list, i);
        if (sign * value <= sign * place || !covers(ruler, value)) continue;
        if (Number.isNaN(best) || sign * value > sign * best === farthest) best = value;
      }
    }
    if (!Number.isNaN(best)) place = best;
  }
  return place;
}

/** Moves the cursor by so many stops to the right and down. On a chart of intervals, both move through the rows. */
export function moved(frame: Frame, cursor: Cursor | undefined, right: number, down: number): Cursor {
  const series = anchors(frame);
  const { x, y } = cursor ?? { x: Number.NaN, y: Number.NaN };
  const across = (count: number) => advance(series.map(stops), frame.x, x, count);
  const rows = (count: number) =>
    advance(
      series.map((each) => each.y),
      frame.y,
      y,
      count,
    );
  switch (series[0]?.mark) {
    case "intervals":
      return { x, y: rows(right + down) };
    case "rows":
      return { x, y: rows(frame.chart.y.scale === "category" ? right + down : right - down) };
    case "heatmap":
      return { x: across(right), y: rows(frame.chart.y.scale === "category" ? down : -down) };
    default:
      return { x: across(right - down), y: Number.NaN };
  }
}
