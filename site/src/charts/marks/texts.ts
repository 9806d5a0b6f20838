// Words on and around a plot: the rows' names, a figure for each row, and a note over each span.

import { type Frame, LABEL_GAP } from "../layout.ts";
import type { Look } from "../look.ts";
import type { Series } from "../model.ts";
import { at, clamp } from "../numbers.ts";
import type { Pen } from "../pen.ts";
import { measurer, shorten, TICK_LINE, TICK_SIZE, widest } from "../text.ts";
import { laneY } from "./points.ts";

/** Names the rows. uPlot would hang a name of two lines below its row, not centre it. */
export function paintRows(ctx: Pen, { box, y, facet, width }: Frame, { palette }: Look): void {
  const guided = facet.series.every(({ mark }) => mark !== "heatmap");
  const ruled = facet.series.some(({ texts }) => texts) ? width - box.left : box.width;
  ctx.font = `${TICK_SIZE}px ${palette.font}`;
  ctx.textAlign = "right";
  ctx.textBaseline = "middle";
  for (const { value, label } of y.ticks) {
    ctx.fillStyle = palette.grid;
    if (guided) ctx.fillRect(box.left, Math.round(y.place(value - 0.5)), ruled, 1);
    ctx.fillStyle = palette.ink;
    label.split("\n").forEach((line, i, lines) => {
      ctx.fillText(line, box.left - LABEL_GAP, y.place(value) + (i - (lines.length - 1) / 2) * TICK_LINE);
    });
  }
}

export function paintTexts(ctx: Pen, frame: Frame, look: Look): void {
  for (const series of frame.facet.series.filter(({ texts }) => texts)) {
    ctx.save();
    Object.assign(ctx, { fillStyle: look.palette.ink, textBaseline: "middle" });
    (series.mark === "spans" ? paintSpanNotes : paintRowFigures)(ctx, frame, look, series);
    ctx.restore();
  }
}

function paintRowFigures(ctx: Pen, frame: Frame, { palette }: Look, series: Series): void {
  Object.assign(ctx, { font: `600 ${TICK_SIZE}px ${palette.font}`, textAlign: "right" });
  series.texts?.forEach((text, i) => {
    ctx.fillText(text, frame.width - 1, laneY(frame, series, at(series.y, i)));
  });
}

/** Each note is a name over a figure. One that would cover its neighbour moves right, and is left out where it cannot. */
function paintSpanNotes(ctx: Pen, { x, box, width }: Frame, look: Look, series: Series): void {
  const [plain, bold] = [`${TICK_SIZE}px ${look.palette.font}`, `600 ${TICK_SIZE}px ${look.palette.font}`];
  const spans = (series.texts ?? [])
    .map((text, i) => ({ text, from: at(series.lower, i), to: at(series.upper, i) }))
    .filter(({ from, to }) => to >= x.range[0] && from <= x.range[1])
    .map(({ text, from, to }) => ({
      text,
      left: clamp(x.place(from), ...x.ends),
      right: clamp(x.place(to), ...x.ends),
    }))
    .sort((a, b) => a.left + a.right - b.left - b.right);
  ctx.textAlign = "center";
  let taken = 0;
  spans.forEach(({ text, left, right }, i) => {
    const centre = (left + right) / 2;
    const [name = "", figure = ""] = text.split("\n");
    const figureWidth = measurer(bold)(figure);
    const toNeighbour = [spans[i - 1], spans[i + 1]].map((s) =>
      s ? Math.abs((s.left + s.right) / 2 - centre) : width,
    );
    const label = shorten(name, Math.max(figureWidth, Math.min(...toNeighbour, 220) - 8), measurer(plain));
    const half = Math.max(figureWidth, widest([label], measurer(plain))) / 2;
    const middle = Math.min(Math.max(centre, taken + half), width - half);
    ctx.fillStyle = look.ink(series).colour;
    ctx.fillRect(left, box.top - 2, Math.max(2, right - left), 2);
    if (middle - half < taken || middle - half > right) return;
    taken = middle + half + 6;
    Object.assign(ctx, { font: plain, fillStyle: look.palette.soft });
    ctx.fillText(label, middle, box.top - 4 - 1.5 * TICK_LINE);
    Object.assign(ctx, { font: bold, fillStyle: look.palette.ink });
    ctx.fillText(figure, middle, box.top - 4 - 0.5 * TICK_LINE);
  });
}
