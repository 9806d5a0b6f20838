// Paints a facet's series, each by the painter of its mark.

import type { Mark } from "../../shim/types.ts";
import type { Frame } from "../layout.ts";
import type { Look } from "../look.ts";
import type { Series } from "../model.ts";
import type { Pen } from "../pen.ts";
import { bars, histogram, rule, spans } from "./blocks.ts";
import { heatmap } from "./heatmap.ts";
import { band, bundle, line } from "./lines.ts";
import type { Painter } from "./painter.ts";
import { intervals, points } from "./points.ts";
import { rows } from "./rows.ts";
import { paintTexts } from "./texts.ts";

const PAINTERS: Record<Mark, Painter> = {
  line,
  points,
  band,
  bars,
  rows,
  histogram,
  bundle,
  intervals,
  heatmap,
  rule,
  spans,
};

/** How far a mark may reach past the axes, so that a point on the edge is whole. */
const OVERHANG = 4;

export function paintMarks(ctx: Pen, frame: Frame, look: Look, density: number): void {
  const { left, top, width, height } = frame.box;
  const front = ({ label }: Series) => Number(label === look.picked);
  for (const series of [...frame.facet.series].sort((a, b) => front(a) - front(b))) {
    const ink = look.ink(series);
    const across = series.mark === "points" || series.mark === "rule" ? OVERHANG : 0;
    const down = series.mark === "line" || series.mark === "intervals" ? OVERHANG : across;
    ctx.save();
    ctx.beginPath();
    ctx.rect(left - across, top - down, width + 2 * across, height + 2 * down);
    ctx.clip();
    ctx.fillStyle = ink.colour;
    ctx.strokeStyle = ink.colour;
    ctx.globalAlpha = ink.alpha;
    ctx.lineWidth = ink.width;
    ctx.lineJoin = "round";
    ctx.setLineDash(ink.dash);
    PAINTERS[series.mark]({ ctx, frame, look, ink, density }, series);
    ctx.restore();
  }
  paintTexts(ctx, frame, look);
}
