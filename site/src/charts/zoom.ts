// The arithmetic of zooming along x.

import { isoDay } from "../format.ts";
import type { Axis, Moment } from "../shim/types.ts";
import { isWhole } from "./model.ts";
import { clamp, type Range } from "./numbers.ts";
import { ruler } from "./ruler.ts";

/** Fits a wanted range within the whole, on whole days, weeks or categories. Gives nothing where it is the whole. */
export function settle(axis: Axis, whole: Range, [from, to]: Range): Range | undefined {
  let [min, max] = [Math.max(from, whole[0]), Math.min(to, whole[1])];
  if (isWhole(axis)) {
    const offset = axis.scale === "category" ? 0.5 : 0;
    min = Math.max(Math.min(Math.round(min - offset) + offset, whole[1] - 1), whole[0]);
    max = Math.min(Math.max(Math.round(max - offset) + offset, min + 1), whole[1]);
  } else {
    const least = Math.max(axis.scale === "log" ? 0 : whole[1] - whole[0], Math.abs(min)) * 1e-6;
    max = Math.max(max, min + least);
  }
  const slack = (max - min) * 1e-9;
  return min <= whole[0] + slack && max >= whole[1] - slack ? undefined : [min, max];
}

/** Scales the view by a factor about a value, or about its middle, and slides it to stay within the whole. */
export function scaled(axis: Axis, whole: Range, view: Range, factor: number, about: number): Range {
  const { place, valueAt } = ruler(axis, whole, [0, 1]);
  const [from, to] = [place(view[0]), place(view[1])];
  const length = Math.min(1, (to - from) * factor);
  const centre = Number.isNaN(about) ? (from + to) / 2 : place(about);
  const start = clamp(centre - length / 2, 0, 1 - length);
  return [valueAt(start), valueAt(start + length)];
}

/** Moves the view by a share of its length on the screen, as far as the whole allows. */
export function slid(axis: Axis, whole: Range, view: Range, share: number): Range {
  return scaled(axis, whole, view, 1, ruler(axis, view, [0, 1]).valueAt(0.5 + share));
}

/** The whole days or weeks within a range, on an axis whose ranges an option can take. */
export function periodsIn(axis: Axis, [min, max]: Range): { range: Range; from: Moment; to: Moment } | undefined {
  const range: Range = [Math.ceil(min), Math.floor(max)];
  if (range[0] > range[1]) return undefined;
  if (axis.scale === "week") return { range, from: range[0], to: range[1] };
  return axis.scale === "date" ? { range, from: isoDay(range[0]), to: isoDay(range[1]) } : undefined;
}
