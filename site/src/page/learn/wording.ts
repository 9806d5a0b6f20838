// The words that a chart or a table shows, in which terms are looked for.

import type { Chart, Table } from "../../shim/types.ts";

export function wordsOfChart({ title, y, layers = [], panels = [] }: Chart): string {
  const labels = [...layers, ...(panels[0]?.layers ?? [])].map(({ label }) => label);
  return [title, y.label, ...labels].join("\n");
}

export function wordsOfTable({ title, columns }: Table): string {
  return [title, ...columns.map(({ label }) => label)].join("\n");
}
