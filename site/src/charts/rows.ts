// Some of the rows of a chart whose y is categories: a page of a league table, or a sheet of a printed report.

import type { Chart, Layer } from "../shim/types.ts";
import type { Excerpt } from "./model.ts";
import { at } from "./numbers.ts";

/** Keeps the rows with those indices, in that order. */
export function withRows(chart: Chart, rows: number[]): Chart {
  const places = new Map(rows.map((row, place) => [row, place]));
  const keep = (layers?: Layer[]) => layers?.map((layer) => excerpt(layer, places));
  return {
    ...chart,
    y: { ...chart.y, categories: rows.map((row) => chart.y.categories?.[row] ?? "") },
    layers: keep(chart.layers),
    panels: chart.panels?.map((panel) => ({ ...panel, layers: keep(panel.layers) ?? [] })),
  };
}

function excerpt(layer: Excerpt, places: Map<number, number>): Excerpt {
  const { x, y, z, lower, upper, texts } = layer;
  if (!y) return layer;
  const placeOf = (i: number) => places.get(at(y, i)) ?? -1;
  const kept = [...y.keys()].filter((i) => placeOf(i) >= 0).sort((a, b) => placeOf(a) - placeOf(b));
  const moved = Float64Array.from(kept, placeOf);
  if (x && z) {
    const cells = new Float64Array(kept.length * x.length);
    for (const [row, i] of kept.entries()) cells.set(z.slice(i * x.length, (i + 1) * x.length), row * x.length);
    return { ...layer, y: moved, z: cells, allZ: layer.allZ ?? z };
  }
  const pick = (values?: Float64Array) => values && Float64Array.from(kept, (i) => at(values, i));
  const picked = texts && kept.map((i) => texts[i] ?? "");
  return { ...layer, x: pick(x), y: moved, lower: pick(lower), upper: pick(upper), texts: picked };
}
