// Draws one frame. uPlot makes the canvas, the scales, the grid and the axes; the marks are painted in its hook.

import uPlot from "uplot";
import type { Axis } from "../shim/types.ts";
import { type Frame, LABEL_GAP } from "./layout.ts";
import type { Look } from "./look.ts";
import { paintMarks } from "./marks/index.ts";
import type { Ruler } from "./ruler.ts";
import { TICK_LINE, TICK_SIZE } from "./text.ts";
import type { Tick } from "./ticks.ts";

function scale(axis: Axis, { range }: Ruler): uPlot.Scale {
  return { time: false, distr: axis.scale === "log" ? 3 : 1, range: () => [...range] };
}

/** An axis with the layout's ticks. Its room comes from the plot's padding. */
function axis({ range }: Ruler, ticks: Tick[], { palette }: Look, magnify: number): uPlot.Axis {
  return {
    size: 0,
    space: 0,
    // uPlot leaves out an axis for which it finds no step, so it is given one that always serves.
    incrs: () => [Math.max(5, range[1] - range[0])],
    splits: () => ticks.map(({ value }) => value),
    filter: (_, splits) => splits,
    values: () => ticks.map(({ label }) => label),
    font: `${Math.round(TICK_SIZE * magnify)}px ${palette.font}`,
    lineGap: TICK_LINE / TICK_SIZE,
    stroke: palette.soft,
  };
}

function axes({ chart, facet, x, y }: Frame, look: Look, magnify: number): uPlot.Axis[] {
  const rows = chart.y.scale === "category";
  const heat = facet.series.some(({ mark }) => mark === "heatmap");
  const grid = { stroke: look.palette.grid, width: magnify };
  const edge = { stroke: look.palette.axis, width: magnify };
  return [
    {
      ...axis(x, x.ticks, look, magnify),
      gap: 4 * magnify,
      rotate: x.slant,
      grid: { ...grid, show: rows && !heat },
      ticks: { ...edge, size: 4 * magnify },
      border: { ...edge, show: !heat },
    },
    {
      ...axis(y, rows ? [] : y.ticks, look, magnify),
      gap: LABEL_GAP * magnify,
      // A line of the grid along the foot would paint over the axis of x.
      grid: { ...grid, show: !heat, filter: (_, splits) => splits.map((at) => (at > y.range[0] ? at : null)) },
      ticks: { show: false },
    },
  ];
}

/** Names the rows. uPlot would hang a name of two lines below its row, not centre it. */
function paintRows(ctx: CanvasRenderingContext2D, { box, y, facet }: Frame, { palette }: Look): void {
  const guided = facet.series.every(({ mark }) => mark !== "heatmap");
  ctx.font = `${TICK_SIZE}px ${palette.font}`;
  ctx.textAlign = "right";
  ctx.textBaseline = "middle";
  for (const { value, label } of y.ticks) {
    ctx.fillStyle = palette.grid;
    if (guided) ctx.fillRect(box.left, Math.round(y.place(value - 0.5)), box.width, 1);
    ctx.fillStyle = palette.ink;
    label.split("\n").forEach((line, i, lines) => {
      ctx.fillText(line, box.left - LABEL_GAP, y.place(value) + (i - (lines.length - 1) / 2) * TICK_LINE);
    });
  }
}

/**
 * Draws a frame into a host, in the microtask that follows. The caller discards the plot.
 * `density` is the device pixels wanted to a CSS pixel, where that is not the screen's own.
 */
export function drawFrame(host: HTMLElement, frame: Frame, look: Look, density = uPlot.pxRatio): uPlot {
  const { chart, box, width, height } = frame;
  const magnify = density / uPlot.pxRatio;
  const paint = ({ ctx }: uPlot) => {
    const ratio = uPlot.pxRatio * magnify;
    ctx.save();
    ctx.scale(ratio, ratio);
    if (chart.y.scale === "category") paintRows(ctx, frame, look);
    paintMarks(ctx, frame, look, ratio);
    ctx.restore();
  };
  const padding = [box.top, width - box.left - box.width, height - box.top - box.height, box.left];
  const options: uPlot.Options = {
    width: width * magnify,
    height: height * magnify,
    padding: padding.map((side) => side * magnify) as uPlot.Padding,
    scales: { x: scale(chart.x, frame.x), y: scale(chart.y, frame.y) },
    axes: axes(frame, look, magnify),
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
