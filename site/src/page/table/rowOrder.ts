// Which rows of a table are shown, and in what order.

import type { Column } from "../../shim/types.ts";
import { cellWriter } from "./cells.ts";

export interface Sort {
  column: string;
  descending: boolean;
}

let collator: Intl.Collator | undefined;

/** Puts "5-9" before "10-14", and "Österreich" among the Os. */
export function alphabetical(a: string, b: string): number {
  // A collator is slow to make, and the first answer seldom needs one.
  collator ??= new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  return collator.compare(a, b);
}

export function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Works out something once for each distinct text: a long table repeats a few. */
function byText<T>(texts: string[], make: (distinct: string[]) => T[]): (row: number) => T | undefined {
  const distinct = [...new Set(texts)];
  const made = make(distinct);
  const known = new Map(distinct.map((text, i) => [text, made[i]]));
  return (row) => known.get(texts[row] ?? "");
}

function sortKeys(column: Column): Float64Array {
  if (column.type === "number") return column.values;
  const place = byText(column.values, (distinct) => {
    const places = new Map([...distinct].sort(alphabetical).map((text, i) => [text, text ? i : Number.NaN]));
    return distinct.map((text) => places.get(text));
  });
  return Float64Array.from(column.values, (_, row) => place(row) ?? Number.NaN);
}

/** Missing values come last either way, and ties keep their order. */
export function sorted(rows: number[], column: Column, descending: boolean): number[] {
  const keys = sortKeys(column);
  const sign = descending ? -1 : 1;
  const known = rows.filter((row) => !Number.isNaN(keys[row]));
  known.sort((a, b) => sign * ((keys[a] as number) - (keys[b] as number)));
  return known.concat(rows.filter((row) => Number.isNaN(keys[row])));
}

/** Keeps the rows that have every word of the query in a text, a year or a week number. Other figures are not searched. */
export function filtered(rows: number[], columns: Column[], query: string): number[] {
  const words = folded(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  const texts = columns
    .filter((column) => column.type === "text" || column.format === "plain")
    .map((column) => {
      const write = cellWriter(column);
      const cells = Array.from(column.values as ArrayLike<unknown>, (_, row) => write(row));
      return byText(cells, (distinct) => distinct.map(folded));
    });
  return rows.filter((row) => words.every((word) => texts.some((text) => text(row)?.includes(word))));
}
