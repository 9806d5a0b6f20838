// A trial's notice quotes its result, which on a phone may be off the screen.

import type { LessonStep, Result, Table } from "../../shim/types.ts";
import { cellWriter } from "../table/cells.ts";
import { columnOf } from "../table/columns.ts";

/** {answer}, {note} or {ROW|COLUMN}. */
const QUOTE = /\{([^|}]+)\|?(\w*)\}/g;

export function quotedColumn({ trial }: LessonStep): string | undefined {
  return [...(trial?.notice.matchAll(QUOTE) ?? [])].map(([, , column]) => column).find(Boolean);
}

export function noticeOf({ trial, chart, table = "" }: LessonStep, result: Result): string | undefined {
  return trial?.notice.replace(QUOTE, (_, name: string, column: string) => {
    if (column) return cellOf(result.tables[table], name, column);
    if (name === "answer") return result.answer.sentence;
    return result.charts.find(({ id }) => id === chart)?.controls?.note ?? "";
  });
}

/** A row is known by its first cell. */
function cellOf(table: Table | undefined, rowName: string, columnName: string): string {
  const row = [...(table?.columns[0]?.values ?? [])].indexOf(rowName);
  const column = columnOf(table, columnName);
  return column && row >= 0 ? cellWriter(column)(row) : "not shown";
}
