// The ranges that the axes must cover.

import type { Axis } from "../shim/types.ts";
import { indicesIn, isData, isSideways, isWhole, type Series, strands } from "./model.ts";
import { at, cellOf, type Range, spacing } from "./numbers.ts";
import { newYear } from "./ticks/dates.ts";

/** The least and greatest of the values that an axis can show. */
class Extent {
  min = Infinity;
  max = -Infinity;
  private readonly floor: number;

  constructor(axis: Axis) {
    this.floor = axis.scale === "log" ? 0 : -Infinity;
  }

  add(value: number): void {
    if (!(value > this.floor)) return;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  addAll(values: ArrayLike<number>, [start, end]: Range = [0, values.length]): void {
    for (let i = start; i < end; i++) this.add(at(values, i));
  }

  addCells(centres: Float64Array): void {
    for (let i = 0; i < centres.length; i++) this.addAll(cellOf(centres, i));
  }
}

/** Gives an empty or constant extent some room. */
function opened({ min, max }: Extent, axis: Axis): Range {
  if (min > max) return axis.scale === "log" ? [1, 10] : [0, isWhole(axis) ? 7 : 1];
  if (max - min > 1e-12 * Math.abs(max)) return [min, max];
  if (axis.scale === "log") return [min / 2, max * 2];
  if (min === 0 && (axis.zero || axis.format === "count")) return [0, 1];
  const room = isWhole(axis) ? 1 : Math.max(Math.abs(min) / 10, axis.format === "count" ? 1 : 0) || 1;
  return [min - room, max + room];
}

function categoryRange(axis: Axis): Range {
  return [-0.5, Math.max(1, axis.categories?.length ?? 0) - 0.5];
}

/** Widens a range at each end by a share of its length on the screen. */
export function padded([min, max]: Range, axis: Axis, below: number, above = below): Range {
  if (axis.scale === "log") return [min / (max / min) ** below, max * (max / min) ** above];
  return [min - (max - min) * below, max + (max - min) * above];
}

function addAcross(extent: Extent, series: Series): void {
  const { mark, x, lower, upper } = series;
  extent.addAll(x);
  if (mark === "heatmap") extent.addCells(x);
  if (mark === "intervals") for (const ends of [lower, upper]) extent.addAll(ends);
  if (mark === "rows") for (const ends of [lower, series.frames ?? []]) extent.addAll(ends);
  if (mark === "bars") {
    const half = spacing(x) / 2;
    for (const centre of x) extent.addAll([centre - half, centre + half]);
  }
}

/** Starts a calendar axis on 1 January where that is close by, so that the first year or month gets its label. */
function fromNewYear([min, max]: Range, { scale }: Axis): Range {
  const start = scale === "date" ? Math.floor(newYear(min)) : scale === "day_of_year" ? 1 : min;
  return start < min && min - start <= Math.min(31, (max - min) / 20) ? [start, max] : [min, max];
}

/** The whole range of x. */
export function xExtent(all: Series[], axis: Axis): Range {
  if (axis.scale === "category") return categoryRange(axis);
  const extent = new Extent(axis);
  for (const series of all) addAcross(extent, series);
  if (!all.some(isData)) for (const { lower, upper } of all) extent.addAll([...lower, ...upper]);
  if (axis.zero) extent.add(0);
  const range = fromNewYear(opened(extent, axis), axis);
  return all.some(isSideways) ? padded(range, axis, 0.03) : range;
}

function addUpward(extent: Extent, series: Series, view: Range): void {
  const { mark, x, y, lower, upper } = series;
  const shown = indicesIn(series, view);
  switch (mark) {
    case "line":
    case "histogram":
      extent.addAll(y, shown);
      break;
    case "band":
      for (const ends of [lower, upper]) extent.addAll(ends, shown);
      break;
    case "bundle":
      for (const strand of strands(series)) extent.addAll(strand, shown);
      break;
    case "points":
    case "bars":
      for (let i = shown[0]; i < shown[1]; i++) if (at(x, i) >= view[0] && at(x, i) <= view[1]) extent.add(at(y, i));
      break;
    case "heatmap":
    case "rows":
    case "intervals":
      extent.addCells(y);
      break;
    case "rule":
      extent.addAll(y);
      break;
    case "spans":
  }
  if (mark === "bars" || mark === "histogram") extent.add(0);
}

/** The range of y over the range of x that is in view. */
export function yExtent(all: Series[], axis: Axis, view: Range): Range {
  if (axis.scale === "category") return categoryRange(axis);
  const extent = new Extent(axis);
  for (const series of all) addUpward(extent, series, view);
  if (axis.zero) extent.add(0);
  return opened(extent, axis);
}
