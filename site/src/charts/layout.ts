// Decides where everything goes, in CSS pixels, before anything is drawn.

import type { Chart } from "../shim/types.ts";
import { type FittedX, type FittedY, fitRows, fitX, fitY } from "./axes.ts";
import { yExtent } from "./extent.ts";
import { clamp, type Facet, type Model, type Range } from "./model.ts";
import { type Ruler, ruler } from "./ruler.ts";
import { type Measure, widest } from "./text.ts";
import type { Tick } from "./ticks.ts";

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** One facet with its place and its axes. */
export interface Frame {
  chart: Chart;
  facet: Facet;
  width: number;
  height: number;
  /** The area within the axes. */
  box: Box;
  x: Ruler & FittedX;
  y: Ruler & { ticks: Tick[] };
}

export interface Layout {
  columns: number;
  frames: Frame[];
}

export const COLUMN_GAP = 16;
/** Between the labels of y and the plot. */
export const LABEL_GAP = 8;
const TOP = 10;
const RIGHT = 8;
/** Browsers refuse a canvas much taller than this at high density. */
const TALLEST = 4000;

function columnsFor({ chart, facets }: Model, width: number): number {
  const crowded = facets.length > 4 && width < 500;
  const narrowest = chart.y.scale === "category" ? 380 : crowded ? 135 : facets.length > 4 ? 215 : 290;
  const most = clamp(Math.floor((width + COLUMN_GAP) / (narrowest + COLUMN_GAP)), 1, 4);
  return Math.ceil(facets.length / Math.ceil(facets.length / most));
}

function plotHeight({ chart, facets, series }: Model, width: number, nameRoom: number, measure: Measure): number {
  if (chart.y.scale !== "category") {
    return Math.round(facets.length > 1 ? clamp(width * 0.52, 96, 220) : clamp(width * 0.4, 200, 320));
  }
  const names = chart.y.categories ?? [];
  const lanes = series.reduce((most, { lanes }) => Math.max(most, lanes), 1);
  const usual = names.length > 30 ? 20 : names.length > 5 ? 28 : 36;
  const row = Math.max(usual, 10 + 9 * lanes, widest(names, measure) > nameRoom ? 34 : 0);
  return clamp(row * names.length, 48, TALLEST);
}

/** Fits x between the labels of y and the right edge, moving in from the edge until the last label is whole. */
function across(chart: Chart, view: Range, left: number, width: number, measure: Measure): Frame["x"] {
  for (let right = RIGHT; ; right += 4) {
    const ends: Range = [left, Math.max(left + 1, width - right)];
    const x = { ...ruler(chart.x, view, ends), ...fitX(chart.x, view, ends, measure) };
    const whole = ({ value, label }: Tick) => {
      const half = x.slant ? 0 : widest([label], measure) / 2;
      return x.place(value) >= half && x.place(value) + half <= width;
    };
    const last = x.ticks.at(-1);
    if (!last || whole(last) || right >= 40) return { ...x, ticks: x.ticks.filter(whole) };
  }
}

/** Lays a chart out at a width, with `view` as the range of x. */
export function layOut(model: Model, fullWidth: number, view: Range, measure: Measure): Layout {
  const { chart, facets } = model;
  const columns = columnsFor(model, fullWidth);
  const width = Math.floor((fullWidth - COLUMN_GAP * (columns - 1)) / columns);
  const rows = chart.y.scale === "category";
  const nameRoom = Math.min(width * 0.38, 260);
  const height = plotHeight(model, width, nameRoom, measure);
  const tight = model.series.some(({ mark }) => mark === "heatmap");
  const shared = chart.shared_y ? yExtent(model.series, chart.y, view) : undefined;

  const fitted = facets.map((facet): FittedY & { facet: Facet } => {
    const extent = shared ?? yExtent(facet.series, chart.y, view);
    const y = rows ? fitRows(chart.y, extent, height, nameRoom, measure) : fitY(chart.y, extent, height, tight);
    return { ...y, facet };
  });
  // One gutter for all, so that the panels' axes line up.
  const labels = fitted.flatMap(({ ticks }) => ticks.map(({ label }) => label));
  const left = Math.ceil(Math.max(14, widest(labels, measure))) + LABEL_GAP + 1;
  const x = across(chart, view, left, width, measure);
  const box = { left, top: TOP, width: x.ends[1] - left, height };
  const ends: Range = rows ? [TOP, TOP + height] : [TOP + height, TOP];

  const frames = fitted.map(({ facet, range, ticks }) => {
    return {
      chart,
      facet,
      width,
      height: TOP + height + x.depth,
      box,
      x,
      y: { ...ruler(chart.y, range, ends), ticks },
    };
  });
  return { columns, frames };
}
