// A chart made ready to draw: every array present, NaN for every gap, and what painters need worked out once.

import type { Axis, Chart, Layer, Mark } from "../shim/types.ts";
import { at, type Range, search } from "./numbers.ts";

/** A layer that may be a few rows of a larger one. */
export interface Excerpt extends Layer {
  /** Every cell of the whole heat map, so that all its excerpts share one scale of colours. */
  allZ?: Float64Array;
}

export interface Series extends Excerpt {
  label: string;
  x: Float64Array;
  y: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  z: Float64Array;
  /** Each x is greater than the one before, so x can be searched by halves. */
  ascending: boolean;
  /** Bars or intervals that would cover each other stand side by side: this one in lane `lane` of `lanes`. */
  lane: number;
  lanes: number;
}

export interface Facet {
  title: string;
  series: Series[];
  /** No datum has a value. */
  empty: boolean;
}

export interface Model {
  chart: Chart;
  /** The panels, or one facet with no title. */
  facets: Facet[];
  /** The series of all facets. */
  series: Series[];
}

const models = new WeakMap<Chart, Model>();

export function modelOf(chart: Chart): Model {
  const known = models.get(chart);
  if (known) return known;
  const panels = chart.panels?.length ? chart.panels : [{ title: "", layers: chart.layers }];
  const facets = panels.map(({ title, layers }) => {
    const series = (layers ?? []).map(seriesOf);
    return { title, series, empty: !series.some(hasValues) };
  });
  for (const { series } of facets) {
    shareLanes(series, "bars");
    shareLanes(series, "intervals");
  }
  const model = { chart, facets, series: facets.flatMap((facet) => facet.series) };
  models.set(chart, model);
  return model;
}

/** Tells series of data from the rules and spans that annotate them. */
export function isData(series: Series): boolean {
  return series.mark !== "rule" && series.mark !== "spans";
}

/** Tells series whose values run across, one to a row. */
export function isSideways({ mark }: Series): boolean {
  return mark === "intervals" || mark === "rows";
}

/** Tells an axis of dates or weeks, whose ranges an option can take. */
export function isTime({ scale }: Axis): boolean {
  return scale === "date" || scale === "week";
}

/** Tells an axis whose positions are whole numbers by their nature. */
export function isWhole(axis: Axis): boolean {
  return axis.format === "plain" || (!!axis.scale && axis.scale !== "log");
}

/** Series in the order in which a reader wants them named: what was observed, other values, ranges, annotations. */
export function byImportance(all: Series[]): Series[] {
  const rank = (series: Series) => {
    if (!isData(series)) return 3;
    return series.mark === "band" || series.mark === "bundle" ? 2 : Number(series.tone !== "observed");
  };
  return [...all].sort((a, b) => rank(a) - rank(b));
}

/** The numbers that a series is there to show. */
export function valuesOf(series: Series): Float64Array {
  const { mark, x, y, z, upper } = series;
  return mark === "heatmap" ? z : isSideways(series) ? x : mark === "band" ? upper : y;
}

/** The lines of a bundle. */
export function strands({ x, y }: Series): Float64Array[] {
  const count = x.length ? Math.floor(y.length / x.length) : 0;
  return Array.from({ length: count }, (_, i) => y.subarray(i * x.length, (i + 1) * x.length));
}

/** The indices, end excluded, that cover a range of x with one more to each side. */
export function indicesIn({ x, ascending }: Series, [min, max]: Range): Range {
  if (!ascending) return [0, x.length];
  const last = search(x, max);
  const first = search(x, min);
  return [Math.max(0, at(x, first) === min ? first : first - 1), Math.min(x.length, last + 1)];
}

/** A chart that came as JSON has plain arrays, with null for a gap. */
function numbers(values: ArrayLike<number | null> | undefined): Float64Array {
  if (values instanceof Float64Array && !values.includes(Infinity) && !values.includes(-Infinity)) return values;
  return Float64Array.from(values ?? [], (value) => (value !== null && Number.isFinite(value) ? value : Number.NaN));
}

function seriesOf(layer: Layer): Series {
  const x = numbers(layer.x);
  return {
    ...layer,
    label: layer.label ?? "",
    x,
    y: numbers(layer.y),
    lower: numbers(layer.lower),
    upper: numbers(layer.upper),
    z: numbers(layer.z),
    ascending: x.every((value, i) => value > (x[i - 1] ?? -Infinity)),
    lane: 0,
    lanes: 1,
  };
}

function hasValues(series: Series): boolean {
  return isData(series) && valuesOf(series).some((value) => !Number.isNaN(value));
}

function shareLanes(all: Series[], mark: Mark): void {
  const rivals = all.filter((series) => series.mark === mark);
  if (rivals.length < 2) return;
  const places = rivals.flatMap(({ x, y }) => {
    const [position, value] = mark === "bars" ? [x, y] : [y, x];
    return [...new Set(position.filter((_, i) => !Number.isNaN(at(value, i))))];
  });
  if (new Set(places).size === places.length) return;
  rivals.forEach((series, lane) => {
    Object.assign(series, { lane, lanes: rivals.length });
  });
}
