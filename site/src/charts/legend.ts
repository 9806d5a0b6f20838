// What a chart's legend holds. Swatches are traced with a pen, so that both the page and a saved picture can draw them.

import type { Mark } from "../shim/types.ts";
import { blend, css, type Look } from "./look.ts";
import { byImportance, type Model, type Series } from "./model.ts";
import type { Pen } from "./pen.ts";

export const SWATCH = { width: 22, height: 12 };
export const KEY = { width: 168, height: 14 };

type Trace = (pen: Pen) => void;

export interface Shape {
  trace: Trace;
  colour: string;
  alpha: number;
  /** The width of its line. A shape with none is filled. */
  width?: number;
  dash: number[];
}

export interface Entry {
  label: string;
  /** It is one of several groups, and so can be picked out. */
  group: boolean;
  shapes: Shape[];
}

/** A bar of graded colour between two words. */
export interface Key {
  label: string;
  ends: [string, string];
  /** Written on the middle of the bar. */
  middle: string;
  colours: string[];
}

export interface Legend {
  entries: Entry[];
  keys: Key[];
}

/** A ramp of more groups than this is shown as a key, not one by one. */
const MAX_GRADED = 12;
const KEY_STEPS = 21;

function across(...heights: number[]): Trace {
  return (pen) => {
    for (const y of heights) {
      pen.moveTo(0, y);
      pen.lineTo(SWATCH.width, y);
    }
  };
}

const STROKE = across(6);
const UPRIGHT: Trace = (pen) => {
  pen.moveTo(11, 0);
  pen.lineTo(11, 12);
};
const DISC: Trace = (pen) => pen.arc(11, 6, 3.5, 0, 2 * Math.PI);
const PATCH: Trace = (pen) => pen.rect(0, 0, 22, 12);
const SQUARE: Trace = (pen) => pen.rect(5, 0, 12, 12);
const PATHS: Record<Mark, { fill?: Trace; stroke?: Trace }> = {
  line: { stroke: STROKE },
  points: { fill: DISC },
  band: { fill: PATCH },
  bars: { fill: SQUARE },
  rows: { fill: SQUARE },
  histogram: { fill: SQUARE },
  bundle: { stroke: across(2.5, 6.5, 10.5) },
  intervals: { fill: DISC, stroke: STROKE },
  heatmap: { fill: SQUARE },
  rule: { stroke: STROKE },
  spans: { fill: PATCH },
};

export function shapesOf(series: Series, look: Look): Shape[] {
  const { colour, alpha, width, dash } = look.ink(series);
  const isUpright = series.mark === "rule" ? series.x.length > 0 : series.mark === "rows" && series.thin;
  const { fill, stroke } = isUpright ? { fill: undefined, stroke: UPRIGHT } : PATHS[series.mark];
  const bundle = series.mark === "bundle";
  const shapes: Shape[] = [];
  if (stroke)
    shapes.push({
      trace: stroke,
      colour,
      alpha: bundle ? 0.7 : alpha,
      width: bundle ? 1 : Math.max(width, series.tone === "group" ? 2 : 1),
      dash,
    });
  if (fill) shapes.push({ trace: fill, colour, alpha: Math.max(alpha, 0.2), dash: [] });
  return shapes;
}

function entriesOf(all: Series[], look: Look): Entry[] {
  const entries = new Map<string, Map<Mark, Shape[]>>();
  for (const series of all) {
    const marks = entries.get(series.label) ?? new Map<Mark, Shape[]>();
    if (!marks.has(series.mark)) marks.set(series.mark, shapesOf(series, look));
    entries.set(series.label, marks);
  }
  const groups = new Set(all.filter(({ tone }) => tone === "group").map(({ label }) => label));
  return Array.from(entries, ([label, marks]) => ({
    label,
    group: groups.size > 1 && groups.has(label),
    shapes: [...marks.values()].reverse().flat(),
  }));
}

export function legendOf(model: Model, look: Look): Legend {
  const { heat, palette } = look;
  const steps = (stops: typeof palette.ramp) =>
    Array.from({ length: KEY_STEPS }, (_, i) => css(blend(stops, i / (KEY_STEPS - 1))));
  const keys: Key[] = heat
    ? [{ label: heat.label, ends: heat.ends, middle: "0", colours: steps(palette.diverging) }]
    : [];

  let named = byImportance(model.series).filter(({ label, mark }) => label && mark !== "heatmap");
  const groups = named.filter(({ tone }) => tone === "group").sort((a, b) => (a.hue ?? 0) - (b.hue ?? 0));
  const labels = [...new Set(groups.map(({ label }) => label))];
  if (look.graded && labels.length > MAX_GRADED) {
    keys.push({ label: "", ends: [labels[0] ?? "", labels.at(-1) ?? ""], middle: "", colours: steps(palette.ramp) });
    named = named.filter(({ tone }) => tone !== "group");
  }
  return { entries: entriesOf(named, look), keys };
}
