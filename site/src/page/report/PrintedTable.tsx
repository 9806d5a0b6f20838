// A result's table on paper: every row at once, and no wider than the sheet.

import { fixed } from "../../format.ts";
import type { Column, Table } from "../../shim/types.ts";
import { cellWriter, isWhole, lookOf } from "../table/cells.ts";
import { rowCount, shownColumns } from "../table/columns.ts";
import { Scroller } from "../table/Scroller.tsx";

/** About ten sheets. A longer table, such as a chain's draws, is of more use as CSV. */
const MAX_CELLS = 6000;
const MAX_ROWS = 600;
/** How many characters fit across the sheet, and how many a column takes beside its text. */
const LINE = 116;
const PADDING = 2;
/** A column of long text wraps at about this width. */
const WRAPPED = 22;

interface Written {
  column: Column;
  cells: string[];
  look: string;
}

export function PrintedTable({ name, table }: { name: string; table: Table }) {
  const rows = rowCount(table);
  const tooLong = table.unprinted || rows > MAX_ROWS || rows * shownColumns(table).length > MAX_CELLS;
  return (
    <div class="table-block" data-table={name}>
      <h3>{table.title}</h3>
      {table.caption && <p class="caption">{table.caption}</p>}
      {rows === 0 && <p class="caption">This table has no rows.</p>}
      {tooLong && (
        <p class="caption">
          Its {fixed(rows, 0)} rows are too many to print. They are in {name}.csv, in the zip of all tables.
        </p>
      )}
      {rows > 0 &&
        !tooLong &&
        sheets(shownColumns(table).map(written)).map((columns, i) => (
          <Sheet key={i} title={table.title} columns={columns} />
        ))}
    </div>
  );
}

function written(column: Column): Written {
  const write = cellWriter(column);
  const cells = Array.from(column.values as ArrayLike<unknown>, (_, row) => write(row));
  return { column, cells, look: lookOf(column) };
}

function widthOf({ column, cells }: Written): number {
  const longest = Math.max(...[...cells, ...(column.label || column.name).split(" ")].map((text) => text.length));
  return Math.min(longest, WRAPPED) + PADDING;
}

/** Splits columns into runs of about equal width that each fit across the sheet, and each start with the first. */
function sheets([first, ...others]: Written[]): Written[][] {
  if (!first) return [];
  const room = LINE - widthOf(first);
  const total = others.reduce((sum, column) => sum + widthOf(column), 0);
  const share = total / Math.ceil(total / room);
  const runs = [[first]];
  let used = 0;
  for (const column of others) {
    if (used >= share || used + widthOf(column) > room) {
      runs.push([first]);
      used = 0;
    }
    runs.at(-1)?.push(column);
    used += widthOf(column);
  }
  return runs;
}

function Sheet({ title, columns }: { title: string; columns: Written[] }) {
  const [first] = columns;
  return (
    <Scroller label={title}>
      <table>
        <thead>
          <tr>
            {columns.map(({ column, look }, i) => (
              <th
                key={i}
                scope="col"
                class={column.label.includes(" ") ? look : `${look} word`}
                data-column={column.name}
              >
                {column.label || column.name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {first?.cells.map((_, row) => (
            <tr key={row} class={isWhole(first.column, row) ? "whole" : undefined}>
              {columns.map(({ cells, look }, i) => (
                <td key={i} class={look}>
                  {cells[row]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
