// Level bars, as in a population pyramid or a chart of steps.

import { at } from "../numbers.ts";
import { placeEnd } from "../ruler.ts";
import { type Painter, snap } from "./painter.ts";

/** The share of its row that a named bar takes. Bars of numbered rows touch. */
const NAMED_BAR = 0.68;

export const rows: Painter = (easel, series) => {
  const { ctx, frame, density } = easel;
  const half = (frame.chart.y.scale === "category" ? NAMED_BAR : 1) / 2;
  ctx.beginPath();
  series.y.forEach((row, i) => {
    const [start, end] = [series.lower[i] ?? 0, at(series.x, i)].map((x) => placeEnd(frame.x, x)) as [number, number];
    const [from, to] = [snap(easel, frame.y.place(row - half)), snap(easel, frame.y.place(row + half))];
    if (series.thin) {
      if (at(series.y, i - 1) === row - 1) ctx.lineTo(end, from);
      else ctx.moveTo(end, from);
      ctx.lineTo(end, to);
    } else {
      ctx.rect(
        Math.min(start, end),
        Math.min(from, to),
        Math.max(1 / density, Math.abs(end - start)),
        Math.abs(to - from),
      );
    }
  });
  if (series.thin) ctx.stroke();
  else ctx.fill();
};
