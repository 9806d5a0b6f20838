// A chart that can be played, at one of its frames.

import type { Chart } from "../shim/types.ts";

/** The layers keep their other frames, so that the axis stands still. The caption says when it is. */
export function atFrame(chart: Chart, frame: number): Chart {
  const name = chart.frames?.[frame];
  if (name === undefined) return chart;
  const layers = chart.layers?.map((layer) => {
    const length = layer.x?.length ?? 0;
    return layer.frames ? { ...layer, x: layer.frames.subarray(frame * length, (frame + 1) * length) } : layer;
  });
  return { ...chart, layers, caption: `${name}. ${chart.caption}` };
}
