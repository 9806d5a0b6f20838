// A table for a spreadsheet: rounded as the page shows it, or with every digit. Its provenance stands at the foot.

import type { Column, Table } from "../../shim/types.ts";
import { nextTask } from "../nextTask.ts";
import { cellWriter } from "../table/cells.ts";
import { rowCount, shownColumns } from "../table/columns.ts";
import { csvText, inert, tableToCsvBlob } from "../table/csv.ts";
import { facts, type Provenance } from "./provenance.ts";

const ROWS_PER_PIECE = 10_000;
/** Without it, Excel misreads every accent. */
const BYTE_ORDER_MARK = "\uFEFF";

type Quote = (text: string) => string;

/** A pasted cell cannot hold a tab or a line break, and a quotation mark at its start would open a quoted cell. */
const tabText: Quote = (text) => {
  const flat = inert(text.replace(/[\t\r\n]+/g, " "));
  return flat.includes('"') ? `"${flat.replaceAll('"', '""')}"` : flat;
};

function heading({ name, label, ...column }: Column): string {
  const percent = column.type === "number" && column.format === "percent" && !/%|percent/i.test(label);
  return (label || name) + (percent ? " (%)" : "");
}

function roundedWriter(column: Column, quote: Quote): (row: number) => string {
  const write = cellWriter(column);
  if (column.type === "text") return (row) => quote(write(row));
  return (row) => (Number.isFinite(column.values[row]) ? write(row).replace(/[,%]/g, "") : "");
}

function* rounded(table: Table, rows: number[] | undefined, separator: string, quote: Quote): Generator<string> {
  const columns = shownColumns(table);
  const writers = columns.map((column) => roundedWriter(column, quote));
  const order = rows ?? Array.from({ length: rowCount(table) }, (_, row) => row);
  yield `${columns.map((column) => quote(heading(column))).join(separator)}\n`;
  for (let start = 0; start < order.length; start += ROWS_PER_PIECE) {
    const line = (row: number) => `${writers.map((write) => write(row)).join(separator)}\n`;
    yield order
      .slice(start, start + ROWS_PER_PIECE)
      .map(line)
      .join("");
  }
}

function foot({ title, caption }: Table, provenance: Provenance, separator: string, quote: Quote): string {
  const lines = [...facts(title, provenance), ...(caption ? [["Note", caption]] : [])];
  return `\n${lines.map((line) => `${line.map(quote).join(separator)}\n`).join("")}`;
}

/** The columns in view under their labels, rounded. `rows` picks and orders the rows. */
export async function readingCsv(table: Table, provenance: Provenance, rows?: number[]): Promise<Blob> {
  const parts: string[] = [];
  for (const piece of rounded(table, rows, ",", csvText)) {
    if (parts.push(piece) > 2) await nextTask();
  }
  parts.push(foot(table, provenance, ",", csvText));
  const accented = parts.some((part) => /\P{ASCII}/u.test(part));
  return new Blob([accented ? BYTE_ORDER_MARK : "", ...parts], { type: "text/csv" });
}

/** Every row and column under its name, with every digit. */
export async function fullCsv(table: Table, provenance: Provenance): Promise<Blob> {
  return new Blob([await tableToCsvBlob(table), foot(table, provenance, ",", csvText)], { type: "text/csv" });
}

/** What a spreadsheet takes from the clipboard. */
export function tabSeparated(table: Table, provenance: Provenance, rows?: number[]): string {
  return [...rounded(table, rows, "\t", tabText), foot(table, provenance, "\t", tabText)].join("");
}
