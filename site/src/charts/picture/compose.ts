// A chart as a picture that stands alone: title, subject, legend, every panel, caption and source.

import type { Chart } from "../../shim/types.ts";
import { xExtent } from "../extent.ts";
import { layOut } from "../layout.ts";
import { legendOf } from "../legend.ts";
import { type Look, lookOf } from "../look.ts";
import { modelOf } from "../model.ts";
import type { Range } from "../numbers.ts";
import { PALETTES, type Palette, type Theme } from "../palette.ts";
import { withRows } from "../rows.ts";
import { measurer, TICK_SIZE } from "../text.ts";
import { viewName } from "../words.ts";
import { frameStrip, legendStrip, paragraph, rule, type Strip } from "./strips.ts";

export interface PictureOptions {
  /** Light unless given. */
  theme?: Theme;
  /** In CSS pixels; 960 unless given. */
  width?: number;
  /** The plots stretch to it. A chart that cannot be made so low keeps the height that it needs. */
  height?: number;
  margin?: number;
  /** The range of x; all of it unless given. */
  view?: Range;
  /** The label of a group to pick out. */
  picked?: string;
  /** Stands in for the chart's own. */
  title?: string;
  /** Whose deaths, and when. */
  subject?: string;
  source?: string;
}

export interface Picture {
  width: number;
  height: number;
  margin: number;
  palette: Palette;
  title: string;
  /** The subject, the caption and the source. */
  description: string;
  strips: Strip[];
}

interface Parts {
  head: Strip[];
  plots: Strip[];
  foot: Strip[];
}

/** Drawing programs know no "system-ui", and text must be measured in the type that it will be set in. */
const PORTABLE_FONT = 'Helvetica, Arial, "Liberation Sans", sans-serif';
const USUAL = { width: 960, margin: 24 };

const heightOf = (strips: Strip[]) => strips.reduce((sum, { height }) => sum + height, 0);

function lookFor(chart: Chart, { theme = "light", picked }: PictureOptions): Look {
  const palette = { ...PALETTES[theme], font: PORTABLE_FONT, ...(theme === "light" && { paper: "#ffffff" }) };
  return lookOf(modelOf(chart), palette, picked);
}

function partsOf(chart: Chart, options: PictureOptions, stretch = 0): Parts {
  const { width: outer, margin, view, title = chart.title, subject, source = "" } = { ...USUAL, ...options };
  const [width, model, look] = [outer - 2 * margin, modelOf(chart), lookFor(chart, options)];
  const { ink, soft, grid, font } = look.palette;
  const measure = measurer(`${TICK_SIZE}px ${font}`);
  const { columns, frames } = layOut(model, width, view ?? xExtent(model.series, chart.x), measure, stretch);
  const indent = columns === 1 ? (frames[0]?.box.left ?? 0) : 0;
  const small = { size: TICK_SIZE, weight: 400, colour: soft, after: 2 };
  const subtitle = [subject, viewName({ ...chart, title })].filter(Boolean).join(" · ");
  return {
    head: [
      paragraph(title, width, look, { size: width > 500 ? 20 : 17, weight: 700, colour: ink, after: 3 }),
      paragraph(subtitle, width, look, { ...small, size: 14, after: 8 }),
      legendStrip(legendOf(model, look), width, look),
      paragraph(chart.y.label, width, look, small),
    ],
    plots: Array.from({ length: Math.ceil(frames.length / columns) }, (_, i) =>
      frameStrip(frames.slice(i * columns, (i + 1) * columns), look),
    ),
    foot: [
      paragraph(chart.x.label, width - indent, look, { ...small, after: 10 }, (width + indent) / 2),
      paragraph(chart.caption, width, look, { ...small, after: 0 }),
      ...(source.trim() ? [rule(width, grid, 7), paragraph(source, width, look, { ...small, after: 0 })] : []),
    ],
  };
}

function stacked(chart: Chart, options: PictureOptions, { head, plots, foot }: Parts): Picture {
  const { width, margin, height = 0, title = chart.title, subject, source } = { ...USUAL, ...options };
  const strips = [...head, ...plots, ...foot];
  const description = [subject, chart.caption, source].filter(Boolean).join("\n");
  const needed = heightOf(strips) + 2 * margin;
  const { palette } = lookFor(chart, options);
  return { width, height: Math.max(height, needed), margin, palette, title, description, strips };
}

/** The chart need not be on the page. */
export function composePicture(chart: Chart, options: PictureOptions = {}): Picture {
  const parts = partsOf(chart, options);
  const usual = stacked(chart, { ...options, height: 0 }, parts);
  if (!options.height) return usual;
  const stretch = Math.floor((options.height - usual.height) / parts.plots.length);
  return stacked(chart, options, partsOf(chart, options, stretch));
}

/** Runs a chart over as many pictures as it needs for none to pass a height. The type keeps its size. */
export function composeSheets(chart: Chart, options: PictureOptions, maxHeight: number): Picture[] {
  const settled = { view: xExtent(modelOf(chart).series, chart.x), ...options };
  const continued = { ...settled, title: `${options.title ?? chart.title} (continued)` };
  const room = (parts: Parts) =>
    maxHeight - heightOf([...parts.head, ...parts.foot]) - 2 * (options.margin ?? USUAL.margin);
  const sheets: Picture[] = [];
  const add = (piece: Chart) => {
    const [first, later] = [partsOf(piece, settled), partsOf(piece, continued)];
    const rows = piece.y.scale === "category" ? [...(piece.y.categories ?? []).keys()] : [];
    const tallest = Math.max(...later.plots.map(({ height }) => height));
    if (tallest > room(later) && rows.length > 1) {
      const each = Math.ceil(rows.length / Math.ceil(tallest / room(later)));
      for (let start = 0; start < rows.length; start += each) add(withRows(piece, rows.slice(start, start + each)));
      return;
    }
    const each = Math.max(1, Math.floor(room(later) / tallest));
    for (let start = 0; start < later.plots.length; start += each) {
      const [parts, titled] = sheets.length > 0 ? [later, continued] : [first, settled];
      sheets.push(stacked(piece, titled, { ...parts, plots: parts.plots.slice(start, start + each) }));
    }
  };
  add(chart);
  return sheets;
}
