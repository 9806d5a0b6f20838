// A link or a saved file may give an option in a form that its control cannot show, such as a range as text.

import type { Option } from "../../shim/types.ts";

const isPlain = (value: unknown) => typeof value !== "object";
const isListOf = (value: unknown, holds: (each: unknown) => boolean) => Array.isArray(value) && value.every(holds);
const isText = (value: unknown) => typeof value === "string";
const fieldsOf = (value: unknown) => (value instanceof Object && !Array.isArray(value) ? { ...value } : undefined);

function isRange(value: unknown): boolean {
  const fields: Record<string, unknown> | undefined = fieldsOf(value);
  return fields !== undefined && isText(fields.name ?? "") && Object.values(fields).every(isPlain);
}

function isGroup(value: unknown): boolean {
  const fields: Record<string, unknown> | undefined = fieldsOf(value);
  return isText(fields?.name) && isListOf(fields?.labels, isText);
}

export function canShow({ kind, several }: Option, value: unknown): boolean {
  if (kind === "switch") return typeof value === "boolean";
  if (kind === "range") return isRange(value);
  if (kind === "ranges" || kind === "windows") return isListOf(value, isRange);
  if (kind === "labels" || (several && Array.isArray(value))) return isListOf(value, isText);
  if (kind === "groups") return isListOf(value, isGroup);
  return isPlain(value) || (kind === "moments" && isListOf(value, isPlain));
}
