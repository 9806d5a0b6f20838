import { fixed } from "../../format.ts";
import type { Result, Table } from "../../shim/types.ts";
import { rowCount, tableToCsvBlob } from "../csv.ts";
import { DataTable } from "../DataTable.tsx";
import { download } from "../download.ts";
import { Fold } from "../Fold.tsx";
import { Icon } from "../Icon.tsx";
import { Explain } from "../learn/Explain.tsx";
import { firstUses, type Term } from "../learn/terms.ts";
import { wordsOfTable } from "../learn/wording.ts";
import { addRange, hasRange } from "../state/actions.ts";
import { failure, method, settledResult, warn } from "../state/store.ts";

export function Tables({ result }: { result: Result }) {
  const listed = result.table_order.flatMap((name) =>
    result.tables[name] ? [{ name, table: result.tables[name] }] : [],
  );
  const uses = firstUses(listed.map(({ table }) => wordsOfTable(table)));
  return (
    <section class="part">
      <h2>Tables</h2>
      {listed.map(({ name, table }, i) => (
        <TableBlock key={name} name={name} table={table} terms={uses[i]} />
      ))}
    </section>
  );
}

interface BlockProps {
  name: string;
  table: Table;
  terms?: Term[];
}

function TableBlock({ name, table, terms }: BlockProps) {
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
      <button
        type="button"
        class="small save"
        aria-label={`Download CSV: ${table.title}`}
        aria-disabled={failure.value !== undefined}
        onClick={() => downloadTable(name)}
      >
        <Icon name="save" />
        CSV
      </button>
      {table.folded ? <Fold summary={[heading, size]}>{body}</Fold> : [heading, body]}
    </div>
  );
}

/** Waits for the result of the settings that the user sees. */
async function downloadTable(name: string): Promise<void> {
  const { result } = (await settledResult()) ?? {};
  const table = result?.tables[name];
  if (table) download(`${result.method}-${name}.csv`, await tableToCsvBlob(table));
  else warn("The table was not saved, because the present settings do not give it.");
}

function AddWindow({ table, row }: { table: Table; row: number }) {
  const [from, to] = ["from", "to"].map((end) => table.columns.find((column) => column.name === end)?.values[row]);
  if (!from || !to) return null;
  const added = hasRange("windows", from, to);
  return (
    <button type="button" class="small" aria-disabled={added} onClick={() => addRange("windows", from, to)}>
      {added ? "Added" : "Add as window"}
    </button>
  );
}
