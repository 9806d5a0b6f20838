// The map between an axis's values and CSS pixels.

import type { Axis } from "../shim/types.ts";
import type { Range } from "./numbers.ts";

export interface Ruler {
  range: Range;
  /** The pixels at which the range's ends lie. */
  ends: Range;
  /** Gives NaN for a value that the scale cannot show. */
  place(value: number): number;
  valueAt(pixel: number): number;
}

export function ruler(axis: Axis, range: Range, ends: Range): Ruler {
  const log = axis.scale === "log";
  const forward = log ? (value: number) => (value > 0 ? Math.log(value) : Number.NaN) : (value: number) => value;
  const origin = forward(range[0]);
  const start = ends[0];
  const slope = (ends[1] - start) / (forward(range[1]) - origin);
  return {
    range,
    ends,
    place: (value) => start + (forward(value) - origin) * slope,
    valueAt(pixel) {
      const value = origin + (pixel - start) / slope;
      return log ? Math.exp(value) : value;
    },
  };
}

/** Places the foot of a bar or the end of an interval: what a log scale cannot show runs off its low end. */
export function placeEnd({ place, ends }: Ruler, value: number): number {
  const pixel = place(value);
  return Number.isNaN(pixel) && value <= 0 ? ends[0] + 8 * Math.sign(ends[0] - ends[1]) : pixel;
}

export function covers({ range }: Ruler, value: number): boolean {
  return value >= range[0] && value <= range[1];
}
