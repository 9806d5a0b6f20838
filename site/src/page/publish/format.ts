// The size and colours in which pictures are saved. One choice serves every chart, so that a set of them matches.

import { signal } from "@preact/signals";
import type { Theme } from "../../charts/palette.ts";

/** In CSS pixels. A PNG has twice as many each way. */
export const SIZES = {
  Article: { width: 960 },
  Column: { width: 620 },
  Phone: { width: 400, margin: 16 },
  "Slide, 16:9": { width: 960, height: 540 },
  Square: { width: 600, height: 600 },
};

export const pictureSize = signal<keyof typeof SIZES>("Article");
export const pictureTheme = signal<Theme>("light");
