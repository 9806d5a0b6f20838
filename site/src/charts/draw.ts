// Draws one frame. uPlot makes the canvas, the scales, the grid and the axes; the marks are painted in its hook.

import uPlot from "uplot";
import type { Axis } from "../shim/types.ts";
import { type Frame, LABEL_GAP } from "./layout.ts";
import type { Look } from "./look.ts";
import { paintMarks } from "./marks/index.ts";
import { paintRows } from "./marks/texts.ts";
import type { Ruler } from "./ruler.ts";
import { TICK_LINE, TICK_SIZE } from "./text.ts";
import type { Tick } from "./ticks/tick.ts";

function scale(axis: Axis, { range }: Ruler): uPlot.Scale {
  return { time: false, distr: axis.scale === "log" ? 3 : 1, range: () => [...range] };
}

/** An axis with the layout's ticks. Its room comes from the plot's padding. */
function axis({ range }: Ruler, ticks: Tick[], { palette }: Look): uPlot.Axis {
  return {
    size: 0,
    space: 0,
    // uPlot leaves out an axis for which it finds no step, so it is given one that always serves.
    incrs: () => [Math.max(5, range[1] - range[0])],
    splits: () => ticks.map(({ value }) => value),
    filter: (_, splits) => splits,
    values: () => ticks.map(({ label }) => label),
    font: `${TICK_SIZE}px ${palette.font}`,
    lineGap: TICK_LINE / TICK_SIZE,
    stroke: palette.soft,
  };
}

function axes({ chart, facet, x, y }: Frame, look: Look): uPlot.Axis[] {
  const rows = chart.y.scale === "category";
  const heat = facet.series.some(({ mark }) => mark === "heatmap");
  const grid = { stroke: look.palette.grid, width: 1 };
  const edge = { stroke: look.palette.axis, width: 1 };
  return [
    {
      ...axis(x, x.ticks, look),
      gap: 4,
      rotate: x.slant,
      grid: { ...grid, show: rows && !heat },
      ticks: { ...edge, size: 4 },
      border: { ...edge, show: !heat },
    },
    {
      ...axis(y, rows ? [] : y.ticks, look),
      gap: LABEL_GAP,
      // A line of the grid along the foot would paint over the axis of x.
      grid: { ...grid, show: !heat, filter: (_, splits) => splits.map((at) => (at > y.range[0] ? at : null)) },
      ticks: { show: false },
    },
  ];
}

/** Draws a frame into a host, in the microtask that follows. The caller discards the plot. */
export function drawFrame(host: HTMLElement, frame: Frame, look: Look): uPlot {
  const { chart, box, width, height } = frame;
  const paint = ({ ctx }: uPlot) => {
    ctx.save();
    ctx.scale(uPlot.pxRatio, uPlot.pxRatio);
    if (chart.y.scale === "category") paintRows(ctx, frame, look);
    paintMarks(ctx, frame, look, uPlot.pxRatio);
    ctx.restore();
  };
  const options: uPlot.Options = {
    width,
    height,
    padding: [box.top, width - box.left - box.width, height - box.top - box.height, box.left],
    scales: { x: scale(chart.x, frame.x), y: scale(chart.y, frame.y) },
    axes: axes(frame, look),
    series: [{}, {}],
    legend: { show: false },
    // uPlot's cursor hears only a mouse. useGestures.ts serves mouse, touch and keyboard alike.
    cursor: { show: false },
    hooks: { draw: [paint] },
  };
  return new uPlot(options, [[], []], host);
}

/** Removes a plot, and gives its pixels back at once: browsers are slow to collect them, and limit their total. */
export function discard(plot: uPlot): void {
  plot.destroy();
  plot.ctx.canvas.width = 0;
}
