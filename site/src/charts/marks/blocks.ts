// Bars, histograms, spans and rules: the marks made of rectangles and straight lines.

import { indicesIn, type Series } from "../model.ts";
import { at, clamp, type Range, spacing } from "../numbers.ts";
import { covers, placeEnd } from "../ruler.ts";
import { type Easel, type Painter, snap } from "./painter.ts";
import { columnRuns } from "./thin.ts";

const WIDEST_BAR = 64;

function block(easel: Easel, [left, right]: Range, [from, to]: Range): void {
  const least = 1 / easel.density;
  const [x, y] = [snap(easel, left), snap(easel, Math.min(from, to))];
  const height = snap(easel, Math.max(from, to)) - y;
  if (from !== to) easel.ctx.fillRect(x, y, Math.max(least, snap(easel, right) - x), Math.max(least, height));
}

/** Draws bars from zero. `sides` gives the left and right of one; where they outnumber the pixels, a column stands for many. */
function rising(easel: Easel, series: Series, sides: (index: number) => Range): void {
  const { x, y, box } = easel.frame;
  const shown = indicesIn(series, x.range);
  const foot = placeEnd(y, 0);
  const head = (i: number) => y.place(at(series.y, i));
  if (shown[1] - shown[0] <= box.width) {
    for (let i = shown[0]; i < shown[1]; i++) block(easel, sides(i), [foot, head(i)]);
    return;
  }
  const across = series.x.subarray(...shown).map(x.place);
  for (const { pixel, least, most } of columnRuns(shown, across, head, () => foot).flat()) {
    block(easel, [Math.floor(pixel), Math.floor(pixel) + 1], [least, most]);
  }
}

export const bars: Painter = (easel, series) => {
  const { place } = easel.frame.x;
  const step = spacing(series.x);
  if (series.tone === "observed") easel.ctx.globalAlpha *= 0.75;
  rising(easel, series, (i) => {
    const centre = place(at(series.x, i));
    const room = place(at(series.x, i) + step) - centre;
    const width = Math.min((room < 3 ? room : room * 0.72) / series.lanes, WIDEST_BAR);
    const left = centre + (series.lane - series.lanes / 2) * width;
    return [left, left + width];
  });
};

export const histogram: Painter = (easel, series) => {
  const { x } = easel.frame;
  rising(easel, series, (i) => {
    const [left, right] = [placeEnd(x, at(series.x, i)), x.place(at(series.x, i + 1))];
    return [left, right - left >= 5 ? right - 1 : right];
  });
};

export const spans: Painter = (easel, { lower, upper }) => {
  const { x, box } = easel.frame;
  lower.forEach((from, i) => {
    const to = at(upper, i);
    if (!(to >= x.range[0] && from <= x.range[1])) return;
    const [left, right] = [clamp(placeEnd(x, from), ...x.ends), clamp(x.place(to), ...x.ends)];
    const spare = Math.max(0, 3 - (right - left)) / 2;
    block(easel, [left - spare, right + spare], [box.top, box.top + box.height]);
  });
};

export const rule: Painter = (easel, series) => {
  const { ctx, frame, ink, density } = easel;
  const { x, y } = frame;
  const width = Math.max(1, Math.round(ink.width * density));
  const crisp = (pixel: number) => snap(easel, pixel) + (width % 2) / 2 / density;
  ctx.lineWidth = width / density;
  ctx.beginPath();
  for (const value of series.x.filter((value) => covers(x, value))) {
    ctx.moveTo(crisp(x.place(value)), y.ends[0]);
    ctx.lineTo(crisp(x.place(value)), y.ends[1]);
  }
  for (const value of series.y.filter((value) => covers(y, value))) {
    ctx.moveTo(x.ends[0], crisp(y.place(value)));
    ctx.lineTo(x.ends[1], crisp(y.place(value)));
  }
  ctx.stroke();
};
