// Lines, bundles of lines, and bands.

import { indicesIn, type Series, strands } from "../model.ts";
import { at, type Range } from "../numbers.ts";
import type { Pen } from "../pen.ts";
import { placeEnd } from "../ruler.ts";
import { dot, type Easel, type Painter } from "./painter.ts";
import { type Column, columnRuns } from "./thin.ts";

/** More lines than this add nothing to a bundle's picture. */
const MAX_STRANDS = 400;

function inView({ frame }: Easel, series: Series): { shown: Range; across: Float64Array } {
  const shown = indicesIn(series, frame.x.range);
  return { shown, across: series.x.subarray(...shown).map(frame.x.place) };
}

function stroke(ctx: Pen, runs: Column[][]): void {
  ctx.beginPath();
  for (const run of runs) {
    run.forEach(({ pixel, first, least, most, last }, i) => {
      if (i === 0) ctx.moveTo(pixel, first);
      else ctx.lineTo(pixel, first);
      if (least < Math.min(first, last)) ctx.lineTo(pixel, least);
      if (most > Math.max(first, last)) ctx.lineTo(pixel, most);
      if (last !== first) ctx.lineTo(pixel, last);
    });
  }
  ctx.stroke();
  for (const [only, next] of runs) if (only && !next) dot(ctx, only.pixel, only.first, Math.max(1.5, ctx.lineWidth));
}

/** The mean rise or fall within a column, which is large where a line is a thicket. */
function roughness(runs: Column[][]): number {
  const columns = runs.flat();
  return columns.reduce((sum, { least, most }) => sum + most - least, 0) / columns.length;
}

export const line: Painter = (easel, series) => {
  const { ctx, frame, density } = easel;
  const { shown, across } = inView(easel, series);
  const runs = columnRuns(shown, across, (i) => frame.y.place(at(series.y, i)));
  // A fine pen shows more of a thicket, and is far quicker to draw.
  if (roughness(runs) > 4) {
    ctx.lineWidth = 1 / density;
    if (series.tone === "group") ctx.globalAlpha *= 0.6;
  } else if (frame.box.width < 260) ctx.lineWidth = Math.max(1, ctx.lineWidth * 0.75);
  stroke(ctx, runs);
};

export const bundle: Painter = (easel, series) => {
  const { ctx, frame, ink, density } = easel;
  const { shown, across } = inView(easel, series);
  const all = strands(series);
  const stride = Math.ceil(all.length / MAX_STRANDS);
  // Browsers have a fast path for lines one device pixel wide. Opacity makes up for the width.
  ctx.lineWidth = 1 / density;
  ctx.globalAlpha = Math.min(1, ink.alpha * density);
  for (const strand of all.filter((_, i) => i % stride === 0)) {
    stroke(
      ctx,
      columnRuns(shown, across, (i) => frame.y.place(at(strand, i))),
    );
  }
};

export const band: Painter = (easel, series) => {
  const { ctx, frame } = easel;
  const { shown, across } = inView(easel, series);
  const edge = (values: Float64Array) => (i: number) => placeEnd(frame.y, at(values, i));
  ctx.beginPath();
  for (const run of columnRuns(shown, across, edge(series.lower), edge(series.upper))) {
    const [first, second] = run;
    if (!first) continue;
    if (!second) {
      ctx.rect(first.pixel - 2, first.least, 4, first.most - first.least);
      continue;
    }
    ctx.moveTo(first.pixel, first.least);
    for (const { pixel, least } of run) ctx.lineTo(pixel, least);
    for (const { pixel, most } of run.reverse()) ctx.lineTo(pixel, most);
    ctx.closePath();
  }
  ctx.fill();
};
