// A chart's numbers as a table: a column for each series where they share x, and otherwise a row for each datum.

import { isoDay } from "../format.ts";
import type { Axis, Chart, Column, Format, Table } from "../shim/types.ts";
import { byImportance, type Facet, isData, isSideways, type Model, modelOf, type Series, strands } from "./model.ts";
import { at } from "./numbers.ts";
import { nameOf } from "./words.ts";

/** The most lines of a bundle that get a column each. */
const MAX_STRANDS = 250;

function textColumn(label: string, values: string[]): Column {
  return { name: label, label, type: "text", values };
}

function numberColumn(label: string, values: ArrayLike<number>, format?: Format): Column {
  return { name: label, label, type: "number", format, values: Float64Array.from(values) };
}

function axisColumn(label: string, axis: Axis, values: ArrayLike<number>): Column {
  if (axis.scale === "date") return textColumn(label, Array.from(values, isoDay));
  if (axis.scale === "category")
    return textColumn(
      label,
      Array.from(values, (i) => axis.categories?.[i] ?? ""),
    );
  return numberColumn(label, values, axis.scale === "week" || axis.scale === "day_of_year" ? "plain" : axis.format);
}

/** Every x of a facet's data, ascending, each once. */
function positions({ series }: Facet): Float64Array {
  const lists = series.filter(isData).map(({ x }) => x);
  const all = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const list of lists) {
    all.set(list, filled);
    filled += list.length;
  }
  return all.sort().filter((value, i) => value !== all[i - 1]);
}

/** Sets values against the positions, which hold all of their x. */
function aligned(places: Float64Array, x: Float64Array, values: Float64Array): Float64Array {
  let next = 0;
  return places.map((place) => (place === x[next] ? at(values, next++) : Number.NaN));
}

/** A series' columns, as names with their values at each position. A span is 1 within it and 0 outside. */
function fields(chart: Chart, series: Series, places: Float64Array): [string, Float64Array][] {
  const { mark, x, y, lower, upper } = series;
  const name = nameOf(chart, series);
  const field = (suffix: string, values: Float64Array): [string, Float64Array] => [
    name + suffix,
    aligned(places, x, values),
  ];
  switch (mark) {
    case "band":
      return [field(", lower", lower), field(", upper", upper)];
    case "bundle":
      return strands(series).map((strand, i) => field(` ${i + 1}`, strand));
    case "spans":
      return [[name, places.map((place) => Number(lower.some((from, i) => from <= place && place <= at(upper, i))))]];
    case "rule":
      if (x.length) return [[name, places.map((place) => Number(x.includes(place)))]];
      return Array.from(y, (level) => [name, places.map(() => level)]);
    default:
      return [field("", y)];
  }
}

function told({ series }: Facet): Series[] {
  return byImportance(series).filter((each) => each.label || isData(each));
}

function wide({ chart, facets }: Model): Column[] {
  const parts = facets.map((facet) => ({ facet, places: positions(facet) }));
  const rows = parts.reduce((sum, { places }) => sum + places.length, 0);
  const xLabel = chart.x.label || (chart.x.scale === "date" ? "Date" : "x");
  const x = new Float64Array(rows);
  const columns = new Map<string, { values: Float64Array; format?: Format }>();
  let start = 0;
  for (const { facet, places } of parts) {
    x.set(places, start);
    const used = new Set([xLabel]);
    for (const series of told(facet)) {
      const flag = series.mark === "spans" || (series.mark === "rule" && series.x.length > 0);
      const format = flag ? "plain" : (series.format ?? chart.y.format);
      for (const [wanted, values] of fields(chart, series, places)) {
        let name = wanted;
        for (let copy = 2; used.has(name); copy++) name = `${wanted} (${copy})`;
        used.add(name);
        const column = columns.get(name) ?? { values: new Float64Array(rows).fill(Number.NaN), format };
        column.values.set(values, start);
        columns.set(name, column);
      }
    }
    start += places.length;
  }
  const titles = parts.flatMap(({ facet, places }) => new Array<string>(places.length).fill(facet.title));
  return [
    ...(chart.panels?.length ? [textColumn("Panel", titles)] : []),
    axisColumn(xLabel, chart.x, x),
    ...Array.from(columns, ([name, { values, format }]) => numberColumn(name, values, format)),
  ];
}

type Datum = Partial<Record<"x" | "to" | "y" | "lower" | "upper" | "z", number>>;

function data({ mark, x, y, z, lower, upper }: Series): Datum[] {
  switch (mark) {
    case "histogram":
      return Array.from(y, (height, i) => ({ x: x[i], to: x[i + 1], y: height }));
    case "heatmap":
      return Array.from(z, (value, i) => ({ x: x[i % x.length], y: y[Math.floor(i / x.length)], z: value }));
    case "bundle":
      return Array.from(y, (value, i) => ({ x: x[i % x.length], y: value }));
    case "spans":
      return Array.from(lower, (from, i) => ({ x: from, to: upper[i] }));
    case "rule":
      return [...Array.from(x, (value) => ({ x: value })), ...Array.from(y, (value) => ({ y: value }))];
    default:
      return Array.from(x, (value, i) => ({ x: value, y: y[i], lower: lower[i], upper: upper[i] }));
  }
}

function long({ chart, facets, series: all }: Model): Column[] {
  const rows = facets.flatMap((facet) =>
    told(facet).flatMap((series) =>
      data(series).map((datum, i) => {
        if (chart.x.mirrored && datum.x) datum.x = Math.abs(datum.x);
        const strand = series.mark === "bundle" ? ` ${Math.floor(i / series.x.length) + 1}` : "";
        return { datum, panel: facet.title, name: nameOf(chart, series) + strand };
      }),
    ),
  );
  const column = (field: keyof Datum, label: string, axis: Axis): Column[] => {
    if (rows.every(({ datum }) => datum[field] === undefined)) return [];
    return [
      axisColumn(
        label,
        axis,
        rows.map(({ datum }) => datum[field] ?? Number.NaN),
      ),
    ];
  };
  const heat = all.find(({ mark }) => mark === "heatmap");
  const sideways = all.some(isSideways);
  const xLabel = chart.x.label || (heat ? "Column" : "x");
  const x = [...column("x", xLabel, chart.x), ...column("to", `${xLabel}, up to`, chart.x)];
  const y = column("y", chart.y.label || (chart.y.scale === "category" ? "Row" : "y"), chart.y);
  const names = rows.map(({ name }) => name);
  return [
    ...(chart.panels?.length
      ? [
          textColumn(
            "Panel",
            rows.map(({ panel }) => panel),
          ),
        ]
      : []),
    ...(new Set(names).size > 1 ? [textColumn("Series", names)] : []),
    ...(sideways || heat ? [...y, ...x] : [...x, ...y]),
    ...column("lower", "Lower", sideways ? chart.x : chart.y),
    ...column("upper", "Upper", sideways ? chart.x : chart.y),
    ...(heat ? column("z", nameOf(chart, heat), { label: "", format: heat.format }) : []),
  ];
}

function sharesX(series: Series): boolean {
  if (!isData(series)) return true;
  const curve = ["line", "points", "band", "bars", "bundle"].includes(series.mark);
  return curve && series.ascending && series.y.length <= MAX_STRANDS * series.x.length;
}

/** The numbers behind a chart, with every digit. Dates are ISO text and categories are their names. */
export function chartTable(chart: Chart): Table {
  const model = modelOf(chart);
  return { title: chart.title, columns: model.series.every(sharesX) ? wide(model) : long(model) };
}
