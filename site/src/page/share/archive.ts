// Zip files of a result's tables, or of any files.

import { Zip, ZipDeflate } from "fflate";
import type { Table } from "../../shim/types.ts";
import { facts } from "../publish/provenance.ts";
import { requestText } from "../report/repeat.ts";
import type { Subject } from "../report/subject.ts";
import { tableToCsvBlob } from "../table/csv.ts";

/** So much is packed at a time, so that a million draws do not freeze the page. */
const PIECE_BYTES = 1 << 20;

export async function zipOf(members: [name: string, content: Blob][]): Promise<Blob> {
  const parts: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
  for (const [name, content] of members) {
    const member = new ZipDeflate(name, { level: 3 });
    zip.add(member);
    for (let at = 0; at < content.size; at += PIECE_BYTES) {
      member.push(new Uint8Array(await content.slice(at, at + PIECE_BYTES).arrayBuffer()));
    }
    member.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(parts, { type: "application/zip" });
}

/** Every table as CSV, with a key to the columns, a note of what they are about, and the request that repeats them. */
export async function tablesZip({ request, result, provenance }: Subject): Promise<Blob> {
  const tables = result.table_order.flatMap((name): [string, Table][] => {
    const table = result.tables[name];
    return table ? [[`${name.replace(/[^\w-]+/g, "_")}.csv`, table]] : [];
  });
  const members: [string, Blob][] = [];
  for (const [file, table] of [...tables, ["key-to-columns.csv", keyTo(tables)] as const]) {
    members.push([file, await tableToCsvBlob(table)]);
  }
  const about = facts("Excess deaths", provenance).map((line) => `${line.join(": ")}\n`);
  return zipOf([
    ...members,
    ["about.txt", new Blob(about)],
    ["request.json", new Blob([requestText(request, result)])],
  ]);
}

function keyTo(tables: [string, Table][]): Table {
  const rows = tables.flatMap(([file, { title, columns }]) =>
    columns.map(({ name, label }) => [file, title, name, label]),
  );
  return {
    title: "Key to the columns",
    columns: ["file", "table", "column", "label"].map((name, i) => ({
      name,
      label: name,
      type: "text",
      values: rows.map((row) => row[i] ?? ""),
    })),
  };
}
