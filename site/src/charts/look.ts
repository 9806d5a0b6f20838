// The ink that each series of a chart gets.

import { formatNumber } from "../format.ts";
import type { Model, Series } from "./model.ts";
import { clamp } from "./numbers.ts";
import type { Palette, Rgb } from "./palette.ts";

export interface Ink {
  colour: string;
  dash: number[];
  width: number;
  /** The opacity of the mark's fill, or of a bundle's lines. */
  alpha: number;
}

/** A heat map's colours reach their ends at plus and minus `limit`. */
export interface HeatScale {
  label: string;
  limit: number;
  /** The words at the key's two ends. */
  ends: [string, string];
}

/** How one chart looks. */
export interface Look {
  palette: Palette;
  /** The groups are so many that they take shades of a ramp, not hues. */
  graded: boolean;
  heat?: HeatScale;
  /** The label of the group that is picked out. The other groups fade. */
  picked?: string;
  ink(series: Series): Ink;
}

/** The colour at a share, from 0 to 1, of the way along some stops. */
export function blend(stops: Rgb[], share: number): Rgb {
  const place = clamp(share, 0, 1) * (stops.length - 1);
  const from = stops[Math.floor(place)] ?? [0, 0, 0];
  const to = stops[Math.ceil(place)] ?? from;
  const mix = (i: 0 | 1 | 2) => Math.round(from[i] + (to[i] - from[i]) * (place % 1));
  return [mix(0), mix(1), mix(2)];
}

export function css(colour: Rgb): string {
  return `rgb(${colour.join(" ")})`;
}

/** Ends the scale at a round number past the 95th percentile of size, so that a few wild cells do not bleach the rest. */
export function heatScale(all: Series[]): HeatScale | undefined {
  const maps = all.filter(({ mark }) => mark === "heatmap");
  if (!maps[0]) return undefined;
  const { label, format } = maps[0];
  const sample: number[] = [];
  let greatest = 0;
  for (const z of maps.map((map) => map.allZ ?? map.z)) {
    const stride = Math.ceil(z.length / 20_000);
    z.forEach((value, i) => {
      if (Math.abs(value) > greatest) greatest = Math.abs(value);
      if (value && i % stride === 0) sample.push(Math.abs(value));
    });
  }
  const usual = Float64Array.from(sample).sort()[Math.floor(0.95 * (sample.length - 1))] ?? (greatest || 1);
  const size = greatest > 0 && greatest <= 1.5 * usual ? greatest : usual;
  const power = Math.floor(Math.log10(size));
  const rounds = [1, 1.5, 2, 3, 4, 5, 6, 8, 10].map((digit) => Number(`${digit}e${power}`));
  const limit = rounds.find((round) => round >= size * (1 - 1e-9)) ?? size;
  const text = formatNumber(limit, format).replace(/(\.0*|(\.\d*[1-9])0+)(%?)$/, "$2$3");
  const cut = greatest > limit * (1 + 1e-9);
  return { label, limit, ends: cut ? [`≤ −${text}`, `≥ ${text}`] : [`−${text}`, text] };
}

const FADED = 0.22;
const DASHED = [6, 4];
const REPEAT_DASHES = [[], [8, 3], [1.5, 3.5]];

function alphaOf({ mark, tone, x, y }: Series, rivals: number, { wash }: Palette): number {
  switch (mark) {
    case "band":
      return tone === "group" ? 0.75 * wash : wash;
    case "spans":
      return 0.55 * wash;
    case "rows":
      return tone === "group" ? 0.7 : 1;
    case "histogram":
      return rivals > 1 ? 0.5 : 0.7;
    case "bundle":
      return clamp(2 / Math.sqrt(y.length / x.length || 1), 0.06, 0.6);
    default:
      return 1;
  }
}

export function lookOf(model: Model, palette: Palette, picked?: string): Look {
  const groups = model.series.filter(({ tone }) => tone === "group");
  const count = groups.reduce((most, { hue = 0 }) => Math.max(most, hue + 1), 0);
  const hues = palette.hues.length;
  // Years and ages have an order, which a ramp shows. Names are better told apart by hue, for as long as that works.
  const graded = count > (groups.every(({ label }) => /^(\d|$)/.test(label)) ? hues : REPEAT_DASHES.length * hues);
  const histograms = model.series.filter(({ mark }) => mark === "histogram").length / model.facets.length;

  function colourOf({ tone, hue = 0 }: Series): string {
    if (tone !== "group") return palette.tones[tone] ?? palette.ink;
    return graded ? css(blend(palette.ramp, hue / (count - 1))) : (palette.hues[hue % hues] ?? palette.ink);
  }

  function ink(series: Series): Ink {
    const { tone, hue = 0, mark, thin, dashed } = series;
    const repeat = tone === "group" && !graded ? REPEAT_DASHES[Math.floor(hue / hues)] : undefined;
    const slight = thin || (mark === "rule" && tone === "muted");
    const width = slight ? 1 : tone === "observed" || mark === "rule" || (graded && tone === "group") ? 1.5 : 2;
    const dash = dashed ? DASHED : (repeat ?? []);
    const plain = { colour: colourOf(series), dash, width, alpha: alphaOf(series, histograms, palette) };
    if (!picked || tone !== "group") return plain;
    return series.label === picked
      ? { ...plain, width: Math.max(width, 2.25) }
      : { ...plain, alpha: plain.alpha * FADED };
  }

  return { palette, graded, heat: heatScale(model.series), picked, ink };
}
