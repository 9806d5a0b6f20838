import type { Column, Table } from "../../shim/types.ts";

export function columnOf(table: Table | undefined, name: string | undefined): Column | undefined {
  return table?.columns.find((column) => column.name === name);
}

export function rowCount(table: Table): number {
  return table.columns[0]?.values.length ?? 0;
}

/** The columns for readers. One of nothing but dashes, such as a rate with no population, is left to the full CSV. */
export function shownColumns({ columns, unshown = [] }: Table): Column[] {
  const hasValues = (column: Column) => column.type === "text" || column.values.some(Number.isFinite);
  return columns.filter((column) => !unshown.includes(column.name) && hasValues(column));
}
