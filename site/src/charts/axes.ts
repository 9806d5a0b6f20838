// Fits each axis to its length: its range, its ticks and the room that their labels need.

import type { Axis } from "../shim/types.ts";
import { padded } from "./extent.ts";
import { clamp, type Range } from "./numbers.ts";
import { ruler } from "./ruler.ts";
import { type Measure, shorten, TICK_LINE, widest, wrap } from "./text.ts";
import { chooseTicks } from "./ticks/choose.ts";
import type { Tick } from "./ticks/tick.ts";

export interface FittedY {
  range: Range;
  ticks: Tick[];
}

export interface FittedX {
  ticks: Tick[];
  /** The angle of the labels, in degrees from the horizontal. */
  slant: number;
  /** The room that the labels need under the plot. */
  depth: number;
}

/** The most room that slanted names may take. */
const SLANTED_NAME = 120;

/** Every so many of the categories in a range, so that they stand at least `least` pixels apart. */
function categories(axis: Axis, [min, max]: Range, length: number, least: number): Tick[] {
  const stride = Math.ceil((least * (max - min)) / length);
  const all = (axis.categories ?? []).map((label, value) => ({ value, label }));
  return all.filter(({ value }) => value >= min && value <= max && value % stride === 0);
}

/** Names the rows, each in as many lines as its height allows. */
export function fitRows(axis: Axis, range: Range, height: number, room: number, measure: Measure): FittedY {
  const lines = clamp(Math.floor((height / (range[1] - range[0]) - 2) / TICK_LINE), 1, 3);
  const ticks = categories(axis, range, height, TICK_LINE);
  return {
    range,
    ticks: ticks.map(({ value, label }) => ({ value, label: wrap(label, room, measure, lines).join("\n") })),
  };
}

/** Ends the axis on a tick where that wastes little room. A `tight` axis keeps to its extent. */
export function fitY(axis: Axis, extent: Range, height: number, tight: boolean): FittedY {
  const gap = clamp(height / 8, 26, 40);
  const within = (range: Range, scale: Range) => {
    const { place } = ruler(axis, scale, [0, height]);
    return chooseTicks(axis, range, (a, b) => place(b.value) - place(a.value) >= gap);
  };
  if (tight) return { range: extent, ticks: within(extent, extent) };

  const least = padded(extent, axis, extent[0] === 0 ? 0 : 0.03, extent[1] === 0 ? 0 : 0.03);
  const ticks = within(padded(extent, axis, extent[0] === 0 ? 0 : 0.15, extent[1] === 0 ? 0 : 0.15), least);
  const min = ticks.findLast(({ value }) => value <= extent[0])?.value ?? least[0];
  const max = ticks.find(({ value }) => value >= extent[1])?.value ?? least[1];
  return { range: [min, max], ticks: ticks.filter(({ value }) => value >= min && value <= max) };
}

function level(ticks: Tick[]): FittedX {
  const lines = Math.max(1, ...ticks.map(({ label }) => label.split("\n").length));
  return { ticks, slant: 0, depth: 10 + lines * TICK_LINE };
}

/** Sets names level where they fit in two lines, and otherwise slanted or upright. */
function fitColumns(axis: Axis, range: Range, ends: Range, measure: Measure): FittedX {
  const length = ends[1] - ends[0];
  const column = length / (range[1] - range[0]);
  const ticks = categories(axis, range, length, TICK_LINE);
  const wrapped = ticks.map(({ value, label }) => ({ value, label: wrap(label, column - 6, measure, 2).join("\n") }));
  if (!wrapped.some(({ label }) => label.includes("…"))) return level(wrapped);

  const slant = column < 20 ? 90 : 45;
  const { place } = ruler(axis, range, ends);
  const slanted = ticks.map(({ value, label }) => {
    const room = slant === 90 ? SLANTED_NAME : Math.min(SLANTED_NAME, (place(value) - 6) * Math.SQRT2);
    return { value, label: shorten(label.replace(/\s+/g, " "), room, measure) };
  });
  const longest = widest(
    slanted.map(({ label }) => label),
    measure,
  );
  return { ticks: slanted, slant, depth: Math.ceil(16 + longest * Math.sin((slant * Math.PI) / 180)) };
}

/** `ends` are the pixels between which the axis runs. */
export function fitX(axis: Axis, range: Range, ends: Range, measure: Measure): FittedX {
  if (axis.scale === "category") return fitColumns(axis, range, ends, measure);
  const { place } = ruler(axis, range, ends);
  const length = ends[1] - ends[0];
  const least = axis.scale === "day_of_year" ? 0 : clamp(length / 14, axis.scale === "date" ? 40 : 30, 64);
  const space = clamp(length / 20, 8, 20);
  const half = ({ label }: Tick) => widest([label], measure) / 2;
  const fitted = level(
    chooseTicks(axis, range, (a, b) => place(b.value) - place(a.value) >= Math.max(least, half(a) + half(b) + space)),
  );
  // Dates always have room for a second line, so that zooming never moves the page.
  return axis.scale === "date" ? { ...fitted, depth: 10 + 2 * TICK_LINE } : fitted;
}
