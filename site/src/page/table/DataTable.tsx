// A result's table, to sort, filter and take away. Only one page of rows is ever in the document.

import type { ComponentChildren } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Column, Table } from "../../shim/types.ts";
import { TableExports } from "../publish/TableExports.tsx";
import { useRemembered } from "../useRemembered.ts";
import { useWidth } from "../useWidth.ts";
import { cellWriter, isWhole, lookOf } from "./cells.ts";
import { columnOf, rowCount, shownColumns } from "./columns.ts";
import { usePages } from "./Pager.tsx";
import { filtered, type Sort, sorted } from "./rowOrder.ts";
import { Scroller } from "./Scroller.tsx";

const PAGE_ROWS = 25;
/** A table with so many columns takes the whole width, and one with more rows than this gets a filter. */
const MANY_COLUMNS = 6;
const FEW_ROWS = 10;
/** In CSS pixels. */
const NARROW = 600;

interface Props {
  table: Table;
  /** A control for each row of a table of ranges. It follows the range, where a narrow screen still shows it. */
  rowAction?: (row: number) => ComponentChildren;
}

export function DataTable({ table, rowAction }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  const narrow = width > 0 && width < NARROW;
  const [sort, setSort] = useRemembered<Sort | undefined>(`sort ${table.title}`, undefined);
  const [typed, setQuery] = useRemembered(`filter ${table.title}`, "");
  const count = rowCount(table);
  const query = count > FEW_ROWS ? typed : "";
  const columns = useMemo(() => {
    const shown = narrow ? leadFirst(table) : shownColumns(table);
    return shown.map((column) => ({ column, write: cellWriter(column), look: lookOf(column) }));
  }, [table, narrow]);
  const inOrder = useMemo(() => {
    const all = Array.from({ length: count }, (_, row) => row);
    const key = columnOf(table, sort?.column);
    return key && sort ? sorted(all, key, sort.descending) : all;
  }, [table, sort]);
  const rows = useMemo(() => filtered(inOrder, searched(table), query), [inOrder, query]);
  const { shown, pager } = usePages(rows, PAGE_ROWS, JSON.stringify([sort, query]));
  const classOf = ({ column, look }: (typeof columns)[number]) =>
    column.name === table.lead ? `${look} lead-figure` : look;
  return (
    <div ref={frame} class={narrow ? "data-table narrow" : "data-table"}>
      {count > FEW_ROWS && (
        <input
          type="text"
          class="filter"
          placeholder="Filter the rows"
          aria-label={`Filter the rows: ${table.title}`}
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
      )}
      {count > 0 && (
        <Scroller label={table.title}>
          <table class={columns.length >= MANY_COLUMNS ? "wide" : undefined}>
            <caption class="unseen">{table.title}</caption>
            <thead>
              <tr>
                {columns.map((each, i) => [
                  <SortingHeader key={i} column={each.column} look={each.look} sort={sort} setSort={setSort} />,
                  rowAction && each.column.name === "to" && (
                    <th key="action" scope="col">
                      <span class="unseen">Action</span>
                    </th>
                  ),
                ])}
              </tr>
            </thead>
            <tbody>
              {shown.map((row) => (
                <tr key={row} class={columns[0] && isWhole(columns[0].column, row) ? "whole" : undefined}>
                  {columns.map((each, i) => [
                    <td key={i} class={classOf(each)} data-value={isWhole(each.column, row) ? "all" : undefined}>
                      {each.write(row)}
                    </td>,
                    rowAction && each.column.name === "to" && (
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
      )}
      <p class={rows.length === 0 ? "quiet" : undefined} role="status">
        {rows.length === 0 && (count === 0 ? "This table has no rows." : "No row matches.")}
      </p>
      {pager}
      {count > 0 && <TableExports table={table} rows={rows} />}
    </div>
  );
}

/** A window's own dates are left out of a search, or "2021" would also find a year that ends in its first days. */
function searched(table: Table): Column[] {
  const columns = shownColumns(table);
  const named = columns.some(({ name }) => name === "window");
  return named ? columns.filter(({ name }) => name !== "from" && name !== "to") : columns;
}

/** The columns that name a row, then the lead figure with its interval, then the rest. */
function leadFirst(table: Table): Column[] {
  const columns = shownColumns(table);
  const naming = Math.max(
    1,
    Math.min(
      2,
      columns.findIndex(({ type }) => type === "number"),
    ),
  );
  const leading = [table.lead, `${table.lead}_lower`, `${table.lead}_upper`];
  const rank = ({ name }: Column, i: number) => (i < naming ? 0 : leading.includes(name) ? 1 : 2);
  return [0, 1, 2].flatMap((wanted) => columns.filter((column, i) => rank(column, i) === wanted));
}

interface HeaderProps {
  column: Column;
  look: string;
  sort?: Sort;
  setSort(sort: Sort | undefined): void;
}

/** Figures sort from the highest and texts from A. A second click turns the order round, and a third undoes it. */
function SortingHeader({ column: { name, label, type }, look, sort, setSort }: HeaderProps) {
  const own = sort?.column === name ? sort : undefined;
  const first = type === "number";
  const next = own && own.descending !== first ? undefined : { column: name, descending: own ? !first : first };
  return (
    <th scope="col" class={look} data-column={name} aria-sort={own && (own.descending ? "descending" : "ascending")}>
      <button type="button" class={label.includes(" ") ? "sort" : "sort word"} onClick={() => setSort(next)}>
        {label || name}
      </button>
    </th>
  );
}
