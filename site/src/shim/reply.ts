// Turns the bridge's replies into the values that callers get.
import type { Reply } from "./messages.ts";
import type { Layer, OutputFile, Result, Simulation, WholeRequest } from "./types.ts";

const layerFields = ["x", "y", "lower", "upper", "z", "frames"] as const satisfies (keyof Layer)[];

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
function decodeFile({ name, bytes }: OutputFile): OutputFile {
  const text = atob(String(bytes));
  return { name, bytes: new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)) };
}

export function decodeFiles({ json }: Reply): OutputFile[] {
  return (JSON.parse(json) as OutputFile[]).map(decodeFile);
}

export function decodeSimulation({ json }: Reply): Simulation {
  const simulation = JSON.parse(json) as Simulation;
  simulation.request.files = simulation.request.files.map(decodeFile);
  return simulation;
}

/** An opened analysis has its files end to end in the reply's buffer, and their sizes in the JSON. */
export function decodeOpened({ json, numbers }: Reply): WholeRequest {
  const opened = JSON.parse(json) as Omit<WholeRequest, "files"> & { files: { name: string; size: number }[] };
  let end = 0;
  const files = opened.files.map(({ name, size }) => {
    end += size;
    return { name, bytes: new Uint8Array(numbers.slice(end - size, end)) };
  });
  return { ...opened, files };
}
