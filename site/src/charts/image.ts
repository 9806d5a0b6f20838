// A chart as a picture that stands alone: title, legend, axes, every panel and the caption.

import type { Chart } from "../shim/types.ts";
import { discard, drawFrame } from "./draw.ts";
import { xExtent } from "./extent.ts";
import { COLUMN_GAP, type Frame, layOut } from "./layout.ts";
import { type Entry, KEY, type Key, type Legend, legendOf, SWATCH } from "./legend.ts";
import { type Look, lookOf } from "./look.ts";
import { modelOf, type Range } from "./model.ts";
import { PALETTES, type Theme } from "./palette.ts";
import { context, measurer, shorten, TICK_SIZE, wrap } from "./text.ts";
import { subtitle } from "./words.ts";

export interface ImageOptions {
  /** Light unless given. */
  theme?: Theme;
  /** In CSS pixels; 960 unless given. The picture has twice as many. */
  width?: number;
  /** The range of x; all of it unless given. */
  view?: Range;
  /** The label of a group to pick out. */
  picked?: string;
}

const DENSITY = 2;
const MARGIN = 24;
const LEGEND_LINE = 22;

/** A strip across the picture, which paints itself with its top left corner at the origin. */
interface Strip {
  height: number;
  paint(ctx: CanvasRenderingContext2D): void | Promise<void>;
}

interface Type {
  size: number;
  weight: number;
  colour: string;
  /** The room under the text. */
  after: number;
}

function paragraph(text: string, width: number, look: Look, type: Type, centre?: number): Strip {
  const font = `${type.weight} ${type.size}px ${look.palette.font}`;
  const lines = wrap(text, width, measurer(font));
  const leading = Math.round(type.size * 1.35);
  return {
    height: lines.length ? lines.length * leading + type.after : 0,
    paint(ctx) {
      ctx.font = font;
      ctx.fillStyle = type.colour;
      ctx.textAlign = centre === undefined ? "left" : "center";
      for (const [i, line] of lines.entries()) ctx.fillText(line, centre ?? 0, (i + 0.5) * leading);
    },
  };
}

function paintSwatch(ctx: CanvasRenderingContext2D, { shapes }: Entry): void {
  ctx.save();
  ctx.translate(0, -SWATCH.height / 2);
  for (const { path, colour, alpha, width, dash } of shapes) {
    Object.assign(ctx, { fillStyle: colour, strokeStyle: colour, globalAlpha: alpha, lineWidth: width ?? 1 });
    ctx.setLineDash(dash);
    if (width) ctx.stroke(new Path2D(path));
    else ctx.fill(new Path2D(path));
  }
  ctx.restore();
}

function paintKey(ctx: CanvasRenderingContext2D, { colours, middle }: Key): void {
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
function legendStrip({ entries, keys }: Legend, width: number, { palette }: Look): Strip {
  type Piece = { width: number; paint(ctx: CanvasRenderingContext2D): void };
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

function frameStrip(frames: Frame[], look: Look): Strip {
  const type = { size: 13, weight: 600, colour: look.palette.ink, after: 0 };
  const titles = frames.map(({ facet, width }) => paragraph(facet.title, width, look, type));
  const head = Math.max(...titles.map(({ height }) => height));
  const top = head ? head + 8 : 0;
  return {
    height: top + (frames[0]?.height ?? 0),
    async paint(ctx) {
      for (const [i, frame] of frames.entries()) {
        const plot = drawFrame(document.createElement("div"), frame, look, DENSITY);
        await new Promise((resolve) => setTimeout(resolve)); // The plot is painted by now, and the page has had a turn.
        ctx.drawImage(plot.ctx.canvas, 0, top, frame.width, frame.height);
        discard(plot);
        ctx.save();
        ctx.translate(0, top - (titles[i]?.height ?? 0));
        titles[i]?.paint(ctx);
        ctx.restore();
        ctx.translate(frame.width + COLUMN_GAP, 0);
      }
    },
  };
}

function stripsOf(chart: Chart, look: Look, width: number, view: Range | undefined): Strip[] {
  const model = modelOf(chart);
  const { ink, soft, font } = look.palette;
  const measure = measurer(`${TICK_SIZE}px ${font}`);
  const { columns, frames } = layOut(model, width, view ?? xExtent(model.series, chart.x), measure);
  const rows = Array.from({ length: Math.ceil(frames.length / columns) }, (_, i) =>
    frames.slice(i * columns, (i + 1) * columns),
  );
  const indent = columns === 1 ? (frames[0]?.box.left ?? 0) : 0;
  const small = { size: TICK_SIZE, weight: 400, colour: soft, after: 2 };
  return [
    paragraph(chart.title, width, look, { size: 18, weight: 600, colour: ink, after: 6 }),
    paragraph(subtitle(chart), width, look, { ...small, size: 14, after: 6 }),
    legendStrip(legendOf(model, look), width, look),
    paragraph(chart.y.label, width, look, small),
    ...rows.map((row) => frameStrip(row, look)),
    paragraph(chart.x.label, width - indent, look, { ...small, after: 10 }, (width + indent) / 2),
    paragraph(chart.caption, width, look, { ...small, size: 13, after: 0 }),
  ];
}

/** Draws a chart as a PNG on an opaque background, at double density. The chart need not be on the page. */
export async function chartImage(
  chart: Chart,
  { theme = "light", width = 960, view, picked }: ImageOptions = {},
): Promise<Blob> {
  const look = lookOf(modelOf(chart), PALETTES[theme], picked);
  const strips = stripsOf(chart, look, width - 2 * MARGIN, view);
  const canvas = document.createElement("canvas");
  canvas.width = DENSITY * width;
  canvas.height = DENSITY * strips.reduce((sum, { height }) => sum + height, 2 * MARGIN);
  const ctx = context(canvas);
  ctx.fillStyle = look.palette.paper;
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  ctx.scale(DENSITY, DENSITY);
  ctx.translate(MARGIN, MARGIN);
  ctx.textBaseline = "middle";
  for (const strip of strips) {
    ctx.save();
    await strip.paint(ctx);
    ctx.restore();
    ctx.translate(0, strip.height);
  }
  return encode(canvas);
}

/** Chromium's toBlob waits for idle time between frames, which on a still page costs a second for each picture. */
function encode(canvas: HTMLCanvasElement): Blob {
  const [, base64] = canvas.toDataURL("image/png").split(",");
  if (!base64) throw new Error("The chart is too large to save as a picture. Choose fewer panels and try again.");
  const text = atob(base64);
  return new Blob([new Uint8Array(text.length).map((_, i) => text.charCodeAt(i))], { type: "image/png" });
}
