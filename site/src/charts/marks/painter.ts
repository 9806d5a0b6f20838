import type { Frame } from "../layout.ts";
import type { Ink, Look } from "../look.ts";
import type { Series } from "../model.ts";
import type { Pen } from "../pen.ts";

/** What a painter works with. The context is in CSS pixels, with the series' ink already set. */
export interface Easel {
  ctx: Pen;
  frame: Frame;
  look: Look;
  ink: Ink;
  /** Device pixels to a CSS pixel. */
  density: number;
}

export type Painter = (easel: Easel, series: Series) => void;

/** Moves a position to the edge of a device pixel, for a crisp fill. */
export function snap({ density }: Easel, pixel: number): number {
  return Math.round(pixel * density) / density;
}

export function dot(ctx: Pen, x: number, y: number, radius: number): void {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
  ctx.fill();
}
