// Ranges and windows as rows of text, some of which may be only half typed.

import type { NamedRange, Option, OptionValue } from "../../shim/types.ts";
import { type Notation, toMoment } from "./notation.ts";

export interface Row {
  name: string;
  from: string;
  to: string;
  flag: boolean;
  /** The row came with an end left open, which the engine allows, and is whole as it stands. */
  openEnded?: boolean;
}

export const EMPTY_ROW: Row = { name: "", from: "", to: "", flag: false };

export function toRows({ flag }: Option, value: OptionValue | undefined): Row[] {
  const ranges = [value ?? []].flat() as Partial<NamedRange>[];
  return ranges.map((range) => ({
    name: range.name ?? "",
    from: String(range.from ?? ""),
    to: String(range.to ?? ""),
    flag: flag !== undefined && range[flag.value] === true,
    openEnded: range.from === undefined || range.to === undefined,
  }));
}

export function isFilled({ from, to, openEnded }: Row): boolean {
  const ends = [from, to].filter((end) => end.trim()).length;
  return ends >= (openEnded ? 1 : 2);
}

/** Whether a filled row looks finished, so that a pause in typing may commit it. */
export function looksWhole(row: Row, { whole }: Notation): boolean {
  const [from, to] = [row.from.trim(), row.to.trim()];
  if (![from, to].every((end) => !end || whole.test(end))) return false;
  return !from || !to || from.startsWith(to) || from.localeCompare(to, "en", { numeric: true }) <= 0;
}

/** The option's value, from the rows that are filled. */
export function fromRows({ kind, flag }: Option, rows: Row[]): OptionValue | null {
  const ranges = rows.filter(isFilled).map((row) => ({
    ...(row.name.trim() && { name: row.name.trim() }),
    ...(row.from.trim() && { from: toMoment(row.from) }),
    ...(row.to.trim() && { to: toMoment(row.to) }),
    ...(flag && row.flag && { [flag.value]: true }),
  })) as NamedRange[];
  return kind === "range" ? (ranges[0] ?? null) : ranges;
}
