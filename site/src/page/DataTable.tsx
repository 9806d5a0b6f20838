// A result's table. Only one page of rows is ever in the document.

import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { fixed } from "../format.ts";
import type { Table } from "../shim/types.ts";
import { cellWriter, hasValues, isWhole, lookOf } from "./cells.ts";
import { rowCount } from "./csv.ts";
import { Scroller } from "./Scroller.tsx";

const PAGE_ROWS = 25;
/** A table with so many columns takes the whole width. */
const MANY_COLUMNS = 6;

interface Props {
  table: Table;
  /** A control for each row of a table of ranges. It follows the range, where a narrow screen still shows it. */
  rowAction?: (row: number) => ComponentChildren;
}

export function DataTable({ table, rowAction }: Props) {
  const columns = useMemo(() => table.columns.filter(hasValues), [table]);
  const writers = useMemo(() => columns.map(cellWriter), [table]);
  const looks = useMemo(() => columns.map(lookOf), [table]);
  const [wanted, setPage] = useState(0);
  const rows = rowCount(table);
  const lastPage = Math.max(0, Math.ceil(rows / PAGE_ROWS) - 1);
  const page = Math.min(wanted, lastPage);
  const first = page * PAGE_ROWS;
  const shown = Array.from({ length: Math.min(PAGE_ROWS, rows - first) }, (_, i) => first + i);
  if (rows === 0) return <p class="quiet">This table has no rows.</p>;
  return (
    <div class="data-table">
      <Scroller label={table.title}>
        <table class={columns.length >= MANY_COLUMNS ? "wide" : undefined}>
          <caption class="unseen">{table.title}</caption>
          <thead>
            <tr>
              {columns.map((column, i) => [
                <th key={i} scope="col" class={looks[i]} data-column={column.name}>
                  {column.label.includes(" ") ? column.label : <span class="word">{column.label || column.name}</span>}
                </th>,
                rowAction && column.name === "to" && (
                  <th key="action" scope="col">
                    <span class="unseen">Action</span>
                  </th>
                ),
              ])}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr key={row} class={columns[0] && isWhole(columns[0], row) ? "whole" : undefined}>
                {columns.map((column, i) => [
                  <td key={i} class={looks[i]} data-value={isWhole(column, row) ? "all" : undefined}>
                    {isWhole(column, row) ? "Whole period" : writers[i]?.(row)}
                  </td>,
                  rowAction && column.name === "to" && (
                    <td key="action" class="action">
                      {rowAction(row)}
                    </td>
                  ),
                ])}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {lastPage > 0 && (
        <div class="pager">
          <span aria-live="polite">
            Rows {fixed(first + 1, 0)} to {fixed(first + shown.length, 0)} of {fixed(rows, 0)}
          </span>
          <Pager page={page} lastPage={lastPage} turnTo={setPage} />
        </div>
      )}
    </div>
  );
}

function Pager({ page, lastPage, turnTo }: { page: number; lastPage: number; turnTo: (page: number) => void }) {
  const turns = { First: 0, Previous: Math.max(0, page - 1), Next: Math.min(lastPage, page + 1), Last: lastPage };
  return (
    <span class="buttons">
      {Object.entries(turns).map(([label, to]) => (
        // A disabled button would drop the keyboard's focus on reaching either end.
        <button key={label} type="button" class="small" aria-disabled={to === page} onClick={() => turnTo(to)}>
          {label}
        </button>
      ))}
    </span>
  );
}
