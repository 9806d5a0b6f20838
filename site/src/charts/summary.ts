// A chart in words, for those who cannot see it.

import { columnFormatter } from "../format.ts";
import type { Chart } from "../shim/types.ts";
import { byImportance, type Facet, isSideways, modelOf, type Series, strands, valuesOf } from "./model.ts";
import { at, type Range } from "./numbers.ts";
import { axisWriter, between, nameOf, valueWriter } from "./words.ts";

/** The most series, panels or spans that are described one by one. */
const MAX_DESCRIBED = 6;

/** The indices of the least, the greatest and the last of the values that are not missing. */
function landmarks(values: Float64Array): { low: number; high: number; last: number; range: Range } | undefined {
  let [low, high, last] = [-1, -1, -1];
  for (let i = 0; i < values.length; i++) {
    const value = at(values, i);
    if (Number.isNaN(value)) continue;
    if (low < 0 || value < at(values, low)) low = i;
    if (high < 0 || value > at(values, high)) high = i;
    last = i;
  }
  return last < 0 ? undefined : { low, high, last, range: [at(values, low), at(values, high)] };
}

function listed<Item>(items: Item[], write: (item: Item, index: number) => string, noun: string): string[] {
  const rest = items.length - MAX_DESCRIBED;
  const texts = items.slice(0, MAX_DESCRIBED).map(write);
  return rest > 0 ? [...texts, `and ${rest} more ${noun}${rest > 1 ? "s" : ""}`] : texts;
}

function describe(chart: Chart, series: Series): string | undefined {
  const { mark, x, y, z, lower, upper } = series;
  const across = axisWriter(chart.x, landmarks(x)?.range ?? [0, 1]);
  if (mark === "spans") return listed([...lower], (from, i) => between(across, from, at(upper, i)), "span").join(", ");
  if (mark === "rule" && x.length) return `at ${listed([...x], across, "place").join(", ")}`;

  const marks = landmarks(chart.x.mirrored ? x.map(Math.abs) : valuesOf(series));
  if (!marks) return undefined;
  const { low, high, last, range } = marks;
  const write = valueWriter(isSideways(series) ? chart.x : chart.y, range, series);
  const upward = axisWriter(chart.y, [0, 1]);
  const extremes = (tell: (index: number) => string) =>
    low === high ? tell(low) : `lowest ${tell(low)}, highest ${tell(high)}`;
  switch (mark) {
    case "rule":
      return `at ${listed([...y], write, "place").join(", ")}`;
    case "band":
      return `ends at ${between(write, at(lower, last), at(upper, last))}`;
    case "bundle":
      return `${strands(series).length} lines within ${between(write, ...range)}`;
    case "histogram": {
      const bin = between(across, at(x, high), at(x, high + 1));
      return `spread over ${between(across, at(x, 0), at(x, x.length - 1))}, most often ${bin}`;
    }
    case "intervals":
      return extremes(
        (i) => `${upward(at(y, i))} at ${write(at(x, i))} (${between(write, at(lower, i), at(upper, i))})`,
      );
    case "rows":
      return extremes((i) => `${write(at(x, i))} (${upward(at(y, i))})`);
    case "heatmap": {
      const cell = (i: number) => `${upward(at(y, Math.floor(i / x.length)))}, ${across(at(x, i % x.length))}`;
      return extremes((i) => `${columnFormatter(series.format, z)(at(z, i))} (${cell(i)})`);
    }
    default: {
      const tell = (i: number) => `${write(at(y, i))} (${across(at(x, i))})`;
      if (low === high && low !== last) return `${write(range[0])} throughout`;
      return extremes(tell) + (series.ascending && last !== low && last !== high ? `, last ${tell(last)}` : "");
    }
  }
}

function sentences(parts: string[]): string {
  const capital = (part: string) => part.replace(/^and /, "And ");
  return parts
    .filter(Boolean)
    .map((part) => capital(/[.?!]$/.test(part) ? part : `${part}.`))
    .join(" ");
}

function described(chart: Chart, { series }: Facet): string[] {
  const told = byImportance(series).filter(({ label, mark }) => label || (mark !== "rule" && mark !== "spans"));
  const parts = listed(told, (each) => `${nameOf(chart, each)}: ${describe(chart, each) || "no values"}`, "layer");
  return parts.length ? parts : ["No values"];
}

function opening(chart: Chart): string[] {
  return [chart.title, chart.x.label && chart.y.label ? `${chart.y.label} against ${chart.x.label}` : ""];
}

/** Describes one panel, or a chart that has none. */
export function facetSummary(chart: Chart, facet: Facet): string {
  return sentences([facet.title, ...opening(chart), ...described(chart, facet)]);
}

/** Describes a chart from its data: its axes, and the extremes and the end of each layer. */
export function chartSummary(chart: Chart): string {
  const panels = listed(
    modelOf(chart).facets,
    (facet) => sentences([facet.title, ...described(chart, facet)]),
    "panel",
  );
  return sentences([...opening(chart), ...panels]);
}
