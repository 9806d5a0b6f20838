// Tells another edition of a series, longer or revised, from another series of the same shape.

import type { Result } from "../../shim/types.ts";
import { columnOf } from "../table/columns.ts";

/** A revision seldom moves a count by more than this share. */
const TOLERANCE = 0.02;

/** The two are results of the bare counts. They are editions if most of the periods that both have agree. */
export function areEditions(a: Result, b: Result): boolean {
  const earlier = countsOf(a);
  const pairs = [...countsOf(b)].flatMap(([period, count]) => {
    const other = earlier.get(period) ?? Number.NaN;
    return Number.isFinite(count + other) ? [[count, other] as const] : [];
  });
  const agreeing = pairs.filter(([count, other]) => Math.abs(count - other) <= TOLERANCE * other);
  return 2 * agreeing.length > pairs.length;
}

function countsOf({ tables: { series } }: Result): Map<string | number | undefined, number> {
  const periods = (columnOf(series, "date") ?? columnOf(series, "week"))?.values ?? [];
  const counts = columnOf(series, "observed")?.values ?? [];
  return new Map([...counts].map((count, row) => [periods[row], Number(count)]));
}
