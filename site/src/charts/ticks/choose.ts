// Ticks for an axis: each kind of scale offers sets from fine to coarse, and the first that fits is taken.

import { exponential, fixed, withMinusSign } from "../../format.ts";
import type { Axis } from "../../shim/types.ts";
import { isWhole } from "../model.ts";
import type { Range } from "../numbers.ts";
import { dateTicks, dayOfYearTicks } from "./dates.ts";
import { MAX_TICKS, type Tick } from "./tick.ts";

/** Says whether two neighbouring ticks leave each other room. */
export type Apart = (a: Tick, b: Tick) => boolean;

export function chooseTicks(axis: Axis, range: Range, apart: Apart): Tick[] {
  const fit = (ticks: Tick[]) => ticks.every((tick, i) => i === 0 || apart(ticks[i - 1] as Tick, tick));
  let last: Tick[] = [];
  for (const ticks of offers(axis, range)) {
    if (ticks.length === 0) continue;
    // One tick gives no sense of scale. Every other one of the finer set does, where each label stands alone.
    const thinned = last.filter((_, i) => i % 2 === 0);
    const whole = thinned.length > 1 && last.every(({ label }) => !label.includes("\n"));
    if (ticks.length === 1 && whole && fit(thinned)) return thinned;
    if (fit(ticks)) return ticks;
    last = ticks;
  }
  return last.slice(0, 1);
}

function offers(axis: Axis, range: Range): Iterable<Tick[]> {
  switch (axis.scale) {
    case "date":
      return dateTicks(range);
    case "day_of_year":
      return dayOfYearTicks(range);
    case "log":
      return range[1] / range[0] < 5 ? linearTicks(axis, range) : logTicks(axis, range);
    default:
      return linearTicks(axis, range);
  }
}

/** The multiples of a step within a range, free of rounding error. */
function multiples(step: number, [min, max]: Range): number[] {
  const first = Math.ceil(min / step - 1e-9);
  const length = Math.floor(max / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

function* linearTicks(axis: Axis, range: Range): Generator<Tick[]> {
  const span = range[1] - range[0];
  const size = Math.max(-range[0], range[1]);
  const whole = (isWhole(axis) && span >= 1) || (axis.format === "count" && span >= 3);
  const finest = Math.floor(Math.log10(span / MAX_TICKS));
  if (!Number.isFinite(finest)) return;
  for (let power = finest; power <= finest + 3; power++) {
    for (const step of [1, 2, 5].map((digit) => digit * 10 ** power)) {
      if (span / step > MAX_TICKS || (whole && step < 1)) continue;
      yield multiples(step, range).map((value) => ({
        value,
        label: label(axis, axis.mirrored ? Math.abs(value) : value, -power, size),
      }));
    }
  }
}

function* logTicks(axis: Axis, [min, max]: Range): Generator<Tick[]> {
  const decades: Range = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
  const ticks = (digits: number[], stride: number) =>
    multiples(stride, decades)
      .flatMap((power) => digits.map((digit) => ({ power, value: Number(`${digit}e${power}`) })))
      .filter(({ value }) => value >= min * (1 - 1e-9) && value <= max * (1 + 1e-9))
      .map(({ power, value }) => ({ value, label: label(axis, value, -power, min < 1e-6 ? min : Math.max(max, 1)) }));
  if (max / min < 20) yield ticks([1, 2, 3, 5, 7], 1);
  if (max / min < 2000) yield* [ticks([1, 2, 5], 1), ticks([1, 3], 1)];
  for (const stride of [1, 2, 3, 5, 10, 20, 50, 100]) yield ticks([1], stride);
}

/** `size` is that of the axis as a whole, so that all of its ticks have an exponent or none has. */
function label(axis: Axis, value: number, decimals: number, size: number): string {
  let text = fixed(value, Math.min(Math.max(0, decimals), 20));
  if (size < 1e-4 || size >= 1e12) text = exponential(value, 12);
  if (value === 0) text = "0";
  if (isWhole(axis)) text = text.replaceAll(",", "");
  return withMinusSign(text) + (axis.format === "percent" ? "%" : "");
}
