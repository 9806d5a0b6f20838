import { fixed } from "../../format.ts";
import type { Result, Table } from "../../shim/types.ts";
import { Fold } from "../Fold.tsx";
import { Explain } from "../learn/Explain.tsx";
import { firstUses, type Term } from "../learn/terms.ts";
import { wordsOfTable } from "../learn/wording.ts";
import { addRange, hasRange } from "../state/actions.ts";
import { method } from "../state/store.ts";
import { columnOf, rowCount } from "../table/columns.ts";
import { DataTable } from "../table/DataTable.tsx";

export function Tables({ result, view }: { result: Result; view: string }) {
  const listed = result.table_order.flatMap((name) => {
    const table = result.tables[name];
    return table?.in === view ? [{ name, table }] : [];
  });
  if (listed.length === 0) return null;
  const uses = firstUses(listed.map(({ table }) => wordsOfTable(table)));
  return (
    <section class="part tables">
      <h2 class="unseen">Tables</h2>
      {listed.map(({ name, table }, i) => (
        <TableBlock
          key={name}
          name={name}
          table={table}
          terms={uses[i]}
          alone={view === "tables" && listed.length === 1}
        />
      ))}
    </section>
  );
}

interface BlockProps {
  name: string;
  table: Table;
  terms?: Term[];
  /** It is all that its view has, so it starts unfolded. */
  alone: boolean;
}

function TableBlock({ name, table, terms, alone }: BlockProps) {
  const offersWindows = table.rows_are_ranges && method.value?.options.some((option) => option.name === "windows");
  const rows = rowCount(table);
  const heading = <h3>{table.title}</h3>;
  const size = <span class="aside">{rows === 1 ? "1 row" : `${fixed(rows, 0)} rows`}</span>;
  const body = (
    <>
      {table.caption && <p class="caption">{table.caption}</p>}
      <DataTable table={table} rowAction={offersWindows ? (row) => <AddWindow table={table} row={row} /> : undefined} />
      <Explain terms={terms} />
    </>
  );
  return (
    <div class={table.folded ? "table-block folded" : "table-block"} data-table={name}>
      {table.folded ? (
        <Fold summary={[heading, size]} openOn={alone}>
          {body}
        </Fold>
      ) : (
        [heading, body]
      )}
    </div>
  );
}

function AddWindow({ table, row }: { table: Table; row: number }) {
  const [from, to] = ["from", "to"].map((end) => columnOf(table, end)?.values[row]);
  if (!from || !to) return null;
  const added = hasRange("windows", from, to);
  return (
    <button type="button" class="small" aria-disabled={added} onClick={() => addRange("windows", from, to)}>
      {added ? "Added" : "Add as window"}
    </button>
  );
}
