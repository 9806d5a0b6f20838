// The strips that a picture is stacked from: paragraphs, the legend and rows of plots.

import { COLUMN_GAP, type Frame, LABEL_GAP } from "../layout.ts";
import { type Entry, KEY, type Key, type Legend, SWATCH } from "../legend.ts";
import type { Look } from "../look.ts";
import { paintMarks } from "../marks/index.ts";
import { paintRows } from "../marks/texts.ts";
import type { Pen } from "../pen.ts";
import { measurer, shorten, TICK_LINE, TICK_SIZE, wrap } from "../text.ts";

/** Paints itself with its top left corner at the origin. `density` is the device pixels to a CSS pixel. */
export interface Strip {
  height: number;
  paint(ctx: Pen, density: number): void;
}

export interface Type {
  size: number;
  weight: number;
  colour: string;
  /** The room under the text. */
  after: number;
}

const LEGEND_LINE = 22;
/** No paragraph may crowd out the chart. */
const MAX_LINES = 8;

export function paragraph(text: string, width: number, look: Look, type: Type, centre?: number): Strip {
  const font = `${type.weight} ${type.size}px ${look.palette.font}`;
  const lines = wrap(text, width, measurer(font), MAX_LINES);
  const leading = Math.round(type.size * 1.35);
  return {
    height: lines.length ? lines.length * leading + type.after : 0,
    paint(ctx) {
      Object.assign(ctx, { font, fillStyle: type.colour, textAlign: centre === undefined ? "left" : "center" });
      for (const [i, line] of lines.entries()) ctx.fillText(line, centre ?? 0, (i + 0.5) * leading);
    },
  };
}

/** A line across, with room above and below it. */
export function rule(width: number, colour: string, room: number): Strip {
  return {
    height: 2 * room + 1,
    paint(ctx) {
      ctx.fillStyle = colour;
      ctx.fillRect(0, room, width, 1);
    },
  };
}

function paintSwatch(ctx: Pen, { shapes }: Entry): void {
  ctx.translate(0, -SWATCH.height / 2);
  for (const { trace, colour, alpha, width, dash } of shapes) {
    Object.assign(ctx, { fillStyle: colour, strokeStyle: colour, globalAlpha: alpha, lineWidth: width ?? 1 });
    ctx.setLineDash(dash);
    ctx.beginPath();
    trace(ctx);
    if (width) ctx.stroke();
    else ctx.fill();
  }
}

function paintKey(ctx: Pen, { colours, middle }: Key): void {
  const ink = ctx.fillStyle;
  const step = KEY.width / colours.length;
  for (const [i, colour] of colours.entries()) {
    ctx.fillStyle = colour;
    ctx.fillRect(i * step, -KEY.height / 2, step + 0.5, KEY.height);
  }
  Object.assign(ctx, { fillStyle: ink, textAlign: "center" });
  ctx.fillText(middle, KEY.width / 2, 1);
}

/** Sets the legend's items in a row, and starts another where one would not fit. */
export function legendStrip({ entries, keys }: Legend, width: number, { palette }: Look): Strip {
  type Piece = { width: number; paint(ctx: Pen): void };
  const font = `13px ${palette.font}`;
  const measure = measurer(font);
  const word = (whole: string): Piece => {
    const text = shorten(whole, width - 2 * SWATCH.width, measure);
    return { width: measure(text), paint: (ctx) => ctx.fillText(text, 0, 0) };
  };
  const items: Piece[][] = [
    ...keys.flatMap((key) => [
      ...(key.label ? [[word(key.label)]] : []),
      [word(key.ends[0]), { width: KEY.width, paint: (ctx) => paintKey(ctx, key) } satisfies Piece, word(key.ends[1])],
    ]),
    ...entries.map((entry): Piece[] => [
      { width: SWATCH.width, paint: (ctx) => paintSwatch(ctx, entry) },
      word(entry.label),
    ]),
  ];
  let [left, line] = [0, 0];
  const placed = items.flatMap((pieces) => {
    if (left > 0 && left + pieces.reduce((sum, piece) => sum + piece.width + 6, 0) > width)
      [left, line] = [0, line + 1];
    return pieces.map((piece, i) => {
      const spot = { piece, left, top: (line + 0.5) * LEGEND_LINE };
      left += piece.width + (i === pieces.length - 1 ? 18 : 6);
      return spot;
    });
  });
  return {
    height: items.length ? (line + 1) * LEGEND_LINE + 8 : 0,
    paint(ctx) {
      for (const { piece, left, top } of placed) {
        ctx.save();
        Object.assign(ctx, { font, fillStyle: palette.ink });
        ctx.translate(left, top);
        piece.paint(ctx);
        ctx.restore();
      }
    },
  };
}

/** The grid and the axes, which on the page uPlot draws. */
function paintAxes(ctx: Pen, frame: Frame, look: Look): void {
  const { chart, facet, box, x, y } = frame;
  const { grid, axis, soft, font } = look.palette;
  const rows = chart.y.scale === "category";
  const heat = facet.series.some(({ mark }) => mark === "heatmap");
  const foot = box.top + box.height;
  const line = (colour: string, ...sides: [number, number, number, number]) => {
    ctx.fillStyle = colour;
    ctx.fillRect(...sides);
  };
  if (rows) paintRows(ctx, frame, look);
  Object.assign(ctx, { font: `${TICK_SIZE}px ${font}`, textAlign: "right" });
  for (const { value, label } of rows ? [] : y.ticks) {
    if (!heat && value > y.range[0]) line(grid, box.left, Math.round(y.place(value)), box.width, 1);
    ctx.fillStyle = soft;
    ctx.fillText(label, box.left - LABEL_GAP, y.place(value));
  }
  if (!heat) line(axis, box.left, foot, box.width, 1);
  for (const { value, label } of x.ticks) {
    const place = Math.round(x.place(value));
    if (rows && !heat) line(grid, place, box.top, 1, box.height);
    line(axis, place, foot, 1, 4);
    ctx.save();
    Object.assign(ctx, { fillStyle: soft, textAlign: x.slant ? "right" : "center" });
    ctx.translate(place, foot + (x.slant ? 10 : 8 + TICK_SIZE / 2));
    if (x.slant) ctx.rotate((-x.slant * Math.PI) / 180);
    for (const [i, text] of label.split("\n").entries()) ctx.fillText(text, 0, i * TICK_LINE);
    ctx.restore();
  }
}

/** Plots side by side, each under its title. */
export function frameStrip(frames: Frame[], look: Look): Strip {
  const type = { size: 13, weight: 600, colour: look.palette.ink, after: 0 };
  const titles = frames.map(({ facet, width }) => paragraph(facet.title, width, look, type));
  const head = Math.max(...titles.map(({ height }) => height));
  const top = head ? head + 8 : 0;
  return {
    height: top + (frames[0]?.height ?? 0),
    paint(ctx, density) {
      for (const [i, frame] of frames.entries()) {
        const above = titles[i]?.height ?? 0;
        ctx.save();
        ctx.translate(i * (frame.width + COLUMN_GAP), top - above);
        titles[i]?.paint(ctx, density);
        ctx.translate(0, above);
        paintAxes(ctx, frame, look);
        paintMarks(ctx, frame, look, density);
        ctx.restore();
      }
    },
  };
}
