// Turns the bridge's replies into the values that callers get.
import type { Reply } from "./messages.ts";
import type { Layer, Result, Simulation } from "./types.ts";

const layerFields = ["x", "y", "lower", "upper", "z"] as const satisfies (keyof Layer)[];

/** Puts a view of the reply's buffer in the place of each [offset, length] pair. */
export function decodeResult({ json, numbers }: Reply): Result {
  const result = JSON.parse(json) as Result;
  const view = ([offset = 0, length = 0]: Iterable<number>) =>
    new Float64Array(numbers, offset * Float64Array.BYTES_PER_ELEMENT, length);

  for (const column of Object.values(result.tables).flatMap((table) => table.columns)) {
    if (column.type === "number") column.values = view(column.values);
  }
  const holders = result.charts.flatMap((chart) => [chart, ...(chart.panels ?? [])]);
  for (const layer of holders.flatMap((holder) => holder.layers ?? [])) {
    for (const field of layerFields) {
      const place = layer[field];
      if (place) layer[field] = view(place);
    }
  }
  return result;
}

/** Go's JSON has a file's bytes in base64. */
export function decodeSimulation({ json }: Reply): Simulation {
  const simulation = JSON.parse(json) as Simulation;
  for (const file of simulation.request.files) {
    const text = atob(String(file.bytes));
    file.bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  }
  return simulation;
}
