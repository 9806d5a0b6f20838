// Decides where everything goes, in CSS pixels, before anything is drawn.

import type { Chart, Mark } from "../shim/types.ts";
import { type FittedX, type FittedY, fitRows, fitX, fitY } from "./axes.ts";
import { yExtent } from "./extent.ts";
import type { Facet, Model } from "./model.ts";
import { clamp, type Range } from "./numbers.ts";
import { type Ruler, ruler } from "./ruler.ts";
import { type Measure, TICK_LINE, widest } from "./text.ts";
import type { Tick } from "./ticks/tick.ts";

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
const MAX_HEIGHT = 3600;

function columnsFor({ chart, facets }: Model, width: number): number {
  const crowded = facets.length > 4 && width < 500;
  const narrowest = chart.y.scale === "category" ? 380 : crowded ? 135 : facets.length > 4 ? 215 : 290;
  const maxColumns = clamp(Math.floor((width + COLUMN_GAP) / (narrowest + COLUMN_GAP)), 1, 4);
  return Math.ceil(facets.length / Math.ceil(facets.length / maxColumns));
}

function plotHeight({ chart, facets, series }: Model, width: number, nameRoom: number, measure: Measure): number {
  if (chart.y.scale !== "category") {
    if (series.some(({ mark }) => mark === "rows")) return Math.round(clamp(width * 0.7, 220, 320));
    return Math.round(facets.length > 1 ? clamp(width * 0.52, 96, 220) : clamp(width * 0.4, 200, 320));
  }
  const names = chart.y.categories ?? [];
  const lanes = series.reduce((most, { lanes }) => Math.max(most, lanes), 1);
  const usual = names.length > 30 ? 20 : names.length > 5 ? 28 : 36;
  const row = Math.max(usual, 10 + 9 * lanes, widest(names, measure) > nameRoom ? 34 : 0);
  return clamp(row * names.length, 48, MAX_HEIGHT);
}

/** Fits x between the labels of y and the right edge, moving in from the edge until the last label is whole. */
function across(chart: Chart, view: Range, [left, margin]: Range, width: number, measure: Measure): Frame["x"] {
  for (let right = margin; ; right += 4) {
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

function textsOf({ series }: Model, wanted: Mark): string[] {
  return series.flatMap(({ mark, texts = [] }) => (mark === wanted ? texts : []));
}

/** Lays a chart out at a width, with `view` as the range of x. `stretch` is added to each plot's usual height. */
export function layOut(model: Model, fullWidth: number, view: Range, measure: Measure, stretch = 0): Layout {
  const { chart, facets } = model;
  const columns = columnsFor(model, fullWidth);
  const width = Math.floor((fullWidth - COLUMN_GAP * (columns - 1)) / columns);
  const rows = chart.y.scale === "category";
  const nameRoom = Math.min(width * 0.38, 260);
  const minHeight = rows ? Math.min((TICK_LINE + 1) * (chart.y.categories?.length ?? 0), MAX_HEIGHT) : 80;
  const height = Math.max(minHeight, plotHeight(model, width, nameRoom, measure) + stretch);
  const tight = model.series.some(({ mark }) => mark === "heatmap" || mark === "rows");
  const shared = chart.shared_y ? yExtent(model.series, chart.y, view) : undefined;

  const fitted = facets.map((facet): FittedY & { facet: Facet } => {
    const extent = shared ?? yExtent(facet.series, chart.y, view);
    const y = rows ? fitRows(chart.y, extent, height, nameRoom, measure) : fitY(chart.y, extent, height, tight);
    return { ...y, facet };
  });
  // One gutter for all, so that the panels' axes line up.
  const labels = fitted.flatMap(({ ticks }) => ticks.map(({ label }) => label));
  const left = Math.ceil(Math.max(14, widest(labels, measure))) + LABEL_GAP + 1;
  const figures = textsOf(model, "intervals");
  const right = RIGHT + (figures.length > 0 ? Math.ceil(1.1 * widest(figures, measure)) + LABEL_GAP : 0);
  const top = TOP + (textsOf(model, "spans").length > 0 ? 2 * TICK_LINE : 0);
  const x = across(chart, view, [left, right], width, measure);
  const box = { left, top, width: x.ends[1] - left, height };
  const ends: Range = rows ? [top, top + height] : [top + height, top];

  const frames = fitted.map(({ facet, range, ticks }) => {
    return {
      chart,
      facet,
      width,
      height: top + height + x.depth,
      box,
      x,
      y: { ...ruler(chart.y, range, ends), ticks },
    };
  });
  return { columns, frames };
}
