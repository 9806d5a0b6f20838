// A table as CSV, as the command writes it (engine/internal/result/csv.go).

import type { Column, Table } from "../../shim/types.ts";
import { nextTask } from "../nextTask.ts";
import { rowCount } from "./columns.ts";

const ROWS_PER_PIECE = 10_000;

/** Writes the table under its columns' names, with every digit. A missing value is an empty cell. */
export function tableToCsv(table: Table): string {
  return [...pieces(table)].join("");
}

/** The same as a file. It pauses between pieces, so that a million rows do not freeze the page. */
export async function tableToCsvBlob(table: Table): Promise<Blob> {
  const parts: Blob[] = [];
  for (const piece of pieces(table)) {
    if (parts.push(new Blob([piece])) > 2) await nextTask();
  }
  return new Blob(parts, { type: "text/csv" });
}

function* pieces(table: Table): Generator<string> {
  yield `${table.columns.map((column) => csvText(column.name)).join(",")}\n`;
  const rows = rowCount(table);
  for (let start = 0; start < rows; start += ROWS_PER_PIECE) {
    let piece = "";
    for (let row = start; row < Math.min(rows, start + ROWS_PER_PIECE); row++) {
      piece += `${table.columns.map((column) => cell(column, row)).join(",")}\n`;
    }
    yield piece;
  }
}

function cell(column: Column, row: number): string {
  if (column.type === "text") return csvText(column.values[row] ?? "");
  const value = column.values[row];
  // Go writes at least two digits of an exponent.
  return Number.isFinite(value) ? String(value).replace(/e-(\d)$/, "e-0$1") : "";
}

export function csvText(value: string): string {
  const safe = inert(value);
  return /[",\r\n]|^\s|^\\\.$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export function inert(value: string): string {
  return /^[ \t\r\n]*[=+\-@]/.test(value) && !/^[+-]\d{1,18}$/.test(value) ? `'${value}` : value;
}
