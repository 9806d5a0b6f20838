// Values along an axis, in words.

import { columnFormatter, formatDay, MISSING, significant } from "../format.ts";
import type { Axis, Chart, Format } from "../shim/types.ts";
import { isSideways, type Series, valuesOf } from "./model.ts";
import type { Range } from "./numbers.ts";
import { LEAP_YEAR_EVE } from "./ticks/dates.ts";

export type Writer = (value: number) => string;

/** Writes values of an axis. A general number gets the digits that tell it from others within `range`. */
export function axisWriter(axis: Axis, [min, max]: Range, format: Format | undefined = axis.format): Writer {
  switch (axis.scale) {
    case "date":
      return formatDay;
    case "day_of_year":
      return (day) => formatDay(day + LEAP_YEAR_EVE).replace(/ \d+$/, "");
    case "category":
      return (index) => axis.categories?.[Math.round(index)] ?? MISSING;
    case "week":
      return columnFormatter("plain", []);
    default: {
      if (format) return columnFormatter(format, [min, max]);
      const extra = Math.floor(Math.log10(Math.max(-min, max) / (max - min)));
      const digits = 3 + (extra > 0 && extra < 10 ? extra : 0);
      return (value) => (Number.isNaN(value) ? MISSING : significant(value, digits));
    }
  }
}

/** Writes the values of one series, in its own format where it has one. */
export function valueWriter(axis: Axis, range: Range, series: Series): Writer {
  const format = series.format ?? axis.format;
  const write = format === "count" ? columnFormatter(format, valuesOf(series)) : axisWriter(axis, range, format);
  return axis.mirrored ? (value) => write(Math.abs(value)) : write;
}

export function between(write: Writer, from: number, to: number): string {
  const [first, second] = [write(from), write(to)];
  return first === second ? first : `${first} to ${second}`;
}

/** Puts an axis's label before a bare number: "Age 85", but "3 Mar 2020". */
export function position(axis: Axis, text: string): string {
  const bare = !axis.scale || axis.scale === "log" || axis.scale === "week";
  if (!bare || !axis.label) return text;
  return `${axis.label}${axis.label.includes(" ") ? ":" : ""} ${text}`;
}

/** A series' label, or else that of the axis along which it is measured. */
export function nameOf(chart: Chart, series: Series): string {
  const { label, mark } = series;
  if (label || mark === "heatmap") return label || "Value";
  return (isSideways(series) ? chart.x.label : chart.y.label) || "Value";
}

/** The view's name, where the title does not say it already. */
export function viewName({ title, view }: Chart): string {
  return view && !title.toLowerCase().includes(view.toLowerCase()) ? view : "";
}
