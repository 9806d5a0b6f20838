// How a table's cells are written, on the page and in the report.

import { columnFormatter } from "../../format.ts";
import type { Column } from "../../shim/types.ts";

/** A column with longer text than this wraps. */
const LONG_TEXT = 24;

/** The engine's name for the period of interest is "all". */
export function isWhole(column: Column, row: number): boolean {
  return column.name === "window" && column.values[row] === "all";
}

export function windowTitle(name: string): string {
  return name === "all" ? "Whole period" : name;
}

export function lookOf(column: Column): string {
  return column.type === "text" && column.values.some((text) => text.length > LONG_TEXT) ? "text long" : column.type;
}

export function cellWriter(column: Column): (row: number) => string {
  if (column.type === "text") {
    return (row) => (isWhole(column, row) ? windowTitle("all") : (column.values[row] ?? ""));
  }
  const write = columnFormatter(column.format, column.values);
  return (row) => write(column.values[row]);
}
