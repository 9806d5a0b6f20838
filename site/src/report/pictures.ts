// A result's charts as pictures that a document can hold.

import { chartImage } from "../charts/image.ts";
import { chartSummary } from "../charts/summary.ts";
import { groupBy } from "../page/groupBy.ts";
import type { Chart } from "../shim/types.ts";

/** In CSS pixels. On A4 these shrink by about a sixth, which leaves the smallest type legible. */
const WIDTH = 800;
const HALF_WIDTH = 400;
/** A figure may have a view for each of fifty regions. */
const MOST_VIEWS = 8;

export interface Figure {
  section: string;
  title: string;
  half: boolean;
  pictures: { url: string; summary: string }[];
  /** The names of the views that have no picture. */
  leftOut: string[];
}

export async function drawFigures(charts: Chart[]): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [section, members] of groupBy(charts, (chart) => chart.section ?? "")) {
    for (const [, views] of groupBy(members, (chart) => chart.id)) {
      const half = views.every((view) => view.half);
      const pictures = [];
      for (const view of views.slice(0, MOST_VIEWS)) {
        const image = await chartImage(view, { width: half ? HALF_WIDTH : WIDTH });
        pictures.push({ url: await dataUrl(image), summary: `${chartSummary(view)} ${view.caption}`.trim() });
      }
      const leftOut = views.slice(MOST_VIEWS).map(({ view, title }) => view || title);
      figures.push({ section, title: views[0]?.title ?? "", half, pictures, leftOut });
    }
  }
  return figures;
}

function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
