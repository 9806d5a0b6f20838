// Thinning by pixel: of the points in one column of pixels, only the first, least, greatest and last can be seen
// (Jugel and others, "M4", 2014).

import { at, type Range } from "../numbers.ts";

/** A column of pixels: where its first point lies, and the values that it keeps. */
export interface Column {
  pixel: number;
  first: number;
  least: number;
  most: number;
  last: number;
}

/**
 * Splits values into runs at their gaps, and each run into columns. `low` and `high` are a band's two edges, or both
 * a line's values. All are in pixels, with NaN for a gap.
 */
export function columnRuns(
  [start, end]: Range,
  across: ArrayLike<number>,
  low: (index: number) => number,
  high: (index: number) => number = low,
): Column[][] {
  const runs: Column[][] = [];
  let run: Column[] = [];
  let column: Column | undefined;
  for (let i = start; i < end; i++) {
    const pixel = at(across, i - start);
    const a = low(i);
    const b = high === low ? a : high(i);
    if (Number.isNaN(pixel + a + b)) {
      // A gap narrower than a pixel cannot be seen, so it ends a run only once it has left the column.
      if (column && Math.floor(pixel) !== Math.floor(column.pixel)) column = undefined;
    } else if (column && Math.floor(pixel) === Math.floor(column.pixel)) {
      column.least = Math.min(column.least, a, b);
      column.most = Math.max(column.most, a, b);
      column.last = a;
    } else {
      if (!column) {
        run = [];
        runs.push(run);
      }
      column = { pixel, first: a, least: Math.min(a, b), most: Math.max(a, b), last: a };
      run.push(column);
    }
  }
  return runs;
}
