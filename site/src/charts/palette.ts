// The charts' colours. Ink, paper and type are those of styles/tokens.css, kept here so that a picture can be drawn
// in either theme, whichever the page is in.

import type { Tone } from "../shim/types.ts";

export type Theme = "light" | "dark";
export type Rgb = readonly [number, number, number];

export interface Palette {
  font: string;
  ink: string;
  soft: string;
  paper: string;
  grid: string;
  axis: string;
  /** The opacity of a band. */
  wash: number;
  tones: Record<Exclude<Tone, "group">, string>;
  /** After Okabe and Ito's set for colour-blind readers, with enough contrast for a thin line. */
  hues: string[];
  /** Stops from the first of many groups to the last. They move steadily away from the paper's lightness. */
  ramp: Rgb[];
  /** Stops from far below zero to far above: blue against orange, which the common kinds of colour blindness keep apart. */
  diverging: Rgb[];
}

export function rgb(hex: string): Rgb {
  const channel = (i: number) => Number.parseInt(hex.slice(i, i + 2), 16);
  return [channel(1), channel(3), channel(5)];
}

const font = 'system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif';

export const PALETTES: Record<Theme, Palette> = {
  light: {
    font,
    ink: "#1b1f24",
    soft: "#555c66",
    paper: "#fdfcf9",
    grid: "#e7e5de",
    axis: "#868b93",
    wash: 0.2,
    tones: { observed: "#1b1f24", model: "#1a68b3", excess: "#d4680a", alert: "#c81e3c", muted: "#838992" },
    hues: ["#1a68b3", "#d4680a", "#00906a", "#b8559a", "#3b2a78", "#a88a00", "#3a9bcf", "#7a3b12"],
    ramp: ["#d3b53a", "#5fb56a", "#21918c", "#3b5b92", "#440154"].map(rgb),
    diverging: ["#124a86", "#4689c2", "#a9cce3", "#f1efe9", "#f8c590", "#df7b26", "#8f3a06"].map(rgb),
  },
  dark: {
    font,
    ink: "#e9e7e2",
    soft: "#a7adb6",
    paper: "#15181c",
    grid: "#2a2f36",
    axis: "#737b86",
    wash: 0.27,
    tones: { observed: "#e9e7e2", model: "#6cb0f5", excess: "#f5a04a", alert: "#ff6b7f", muted: "#89919c" },
    hues: ["#6cb0f5", "#f5a04a", "#35c49a", "#e58cc6", "#9482f0", "#e6d84f", "#b5e6f7", "#bd7d55"],
    ramp: ["#6f55a8", "#4478b0", "#25a39a", "#74cf62", "#fde725"].map(rgb),
    diverging: ["#b3dcff", "#559fe0", "#2b5783", "#272b31", "#7d4a1c", "#dd8630", "#ffd6a0"].map(rgb),
  },
};
