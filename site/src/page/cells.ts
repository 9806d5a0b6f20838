// How a table's cells are written, on the page and in the report.

import { columnFormatter } from "../format.ts";
import type { Column } from "../shim/types.ts";

/** A column with longer text than this wraps. */
const LONG_TEXT = 24;

/** The engine's name for the period of interest is "all". */
export function isWhole(column: Column, row: number): boolean {
  return column.name === "window" && column.values[row] === "all";
}

export function lookOf(column: Column): string {
  return column.type === "text" && column.values.some((text) => text.length > LONG_TEXT) ? "text long" : column.type;
}

export function cellWriter(column: Column): (row: number) => string {
  if (column.type === "text") return (row) => column.values[row] ?? "";
  const write = columnFormatter(column.format, column.values);
  return (row) => write(column.values[row]);
}

/** A column of nothing but dashes, such as a rate with no population, is left to the CSV. */
export function hasValues(column: Column): boolean {
  return column.type === "text" || column.values.some(Number.isFinite);
}
