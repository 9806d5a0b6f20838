import type { Format } from "./results";

/** A picture described as data. It has `layers` or `panels`. */
export interface Chart {
  /** Charts that share an id are views of one figure, each labelled by its `view`. */
  id: string;
  view?: string;
  /** The heading that the chart stands under. */
  section?: string;
  title: string;
  /** A line on how to read the chart. */
  caption: string;
  /** The chart needs only half the width of the page. */
  half?: boolean;
  x: Axis;
  y: Axis;
  /** Drawn in order, the first at the back. */
  layers?: Layer[];
  /** Small multiples, which share the axes' descriptions, the range of x and one legend. */
  panels?: Panel[];
  /** All panels have one range of y. */
  shared_y?: boolean;
}

export interface Panel {
  title: string;
  layers: Layer[];
}

/**
 * What the numbers along an axis mean; left out, they are linear. `date` is days since 1970-01-01, `week` a file's
 * own undated weeks, `category` an index into the axis's categories, and `day_of_year` runs from 1 to 366.
 */
export type Scale = "log" | "date" | "week" | "category" | "day_of_year";

export interface Axis {
  label: string;
  scale?: Scale;
  format?: Format;
  /** From left to right, or from top to bottom. */
  categories?: string[];
  /** Keep zero in view. */
  zero?: boolean;
}

/** How a layer is drawn, and from which fields. NaN leaves a gap. */
export type Mark =
  /** Joins `x` and `y`; `x` ascends. */
  | "line"
  /** Marks `x` and `y`. */
  | "points"
  /** Fills from `lower` to `upper` along `x`. */
  | "band"
  /** Rise from zero to `y` at each `x`. */
  | "bars"
  /** Bin edges in `x`, and one height fewer in `y`. */
  | "histogram"
  /** Many faint lines over one `x`: `y` holds them one after another. */
  | "bundle"
  /** Marks `x` with a whisker from `lower` to `upper`, on the category row `y`. */
  | "intervals"
  /** Colours the cell at `x[i]`, `y[j]` by `z[j * x.length + i]`, diverging from zero. `label` and `format` are z's. */
  | "heatmap"
  /** A vertical line at each `x`, or a horizontal one at each `y`. */
  | "rule"
  /** Shades the full height from each `lower` to its `upper`, which are positions on x. */
  | "spans";

/** What a layer means: data, a model, a difference, what stands out, context, or one of several like things. */
export type Tone = "observed" | "model" | "excess" | "alert" | "muted" | "group";

export interface Layer {
  mark: Mark;
  /** Layers with one label share an entry in the legend; with none, they have none. */
  label?: string;
  tone: Tone;
  /** Numbers a `group`; left out, it is 0. */
  hue?: number;
  dashed?: boolean;
  thin?: boolean;
  format?: Format;
  x?: Float64Array;
  y?: Float64Array;
  lower?: Float64Array;
  upper?: Float64Array;
  z?: Float64Array;
}
