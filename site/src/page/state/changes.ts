// Says in a few words how one analysis differs from the one before it, for Undo and Redo.

import { listOf } from "../../format.ts";
import type { Method } from "../../shim/types.ts";
import { type Analysis, isEqual } from "./analysis.ts";
import { includesAll, namesOf } from "./files.ts";

export function describeChange(before: Analysis, after: Analysis, methods: Method[]): string {
  const added = after.files.filter((file) => !includesAll(before.files, [file]));
  const removed = before.files.filter((file) => !includesAll(after.files, [file]));
  if (added.length > 0) return `${removed.length > 0 ? "opening" : "adding"} ${namesOf(added)}`;
  if (removed.length > 0) return `removing ${namesOf(removed)}`;

  const optionsOf = ({ options }: Analysis) => ({ ...options.shared, ...options.own[after.method ?? ""] });
  const declared =
    methods.find(({ name }) => name === after.method)?.options ?? methods.flatMap((each) => each.options);
  const labelOf = (name: string) => `“${declared.find((option) => option.name === name)?.label ?? name}”`;
  const changed = [
    ...(before.method === after.method ? [] : ["method"]),
    ...changedKeys(before.select, after.select),
    ...changedKeys(before.read, after.read).map((file) => `how ${file} is read`),
    ...changedKeys(optionsOf(before), optionsOf(after)).map(labelOf),
  ];
  return `the change of ${changed.length > 0 && changed.length <= 3 ? listOf(changed) : "settings"}`;
}

function changedKeys(a: Record<string, unknown>, b: Record<string, unknown>): string[] {
  return Object.keys({ ...a, ...b }).filter((key) => !isEqual(a[key], b[key]));
}
