// Checks on the shape of values that come from a link or a saved file.

import type { Option } from "../../shim/types.ts";

type Check = (value: unknown) => boolean;

const isPlain = (value: unknown) => typeof value !== "object";
export const isText = (value: unknown) => typeof value === "string";
export const isListOf = (value: unknown, holds: Check) => Array.isArray(value) && value.every(holds);

export function isRecord(value: unknown, holds: Check = () => true): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && Object.values(value).every(holds);
}

const isRange = (value: unknown) => isRecord(value, isPlain) && isText(value.name ?? "");
const isGroup = (value: unknown) => isRecord(value) && isText(value.name) && isListOf(value.labels, isText);

/** An option may be given in a form that its control cannot show, such as a range as text. */
export function canShow({ kind, several }: Option, value: unknown): boolean {
  if (kind === "switch") return typeof value === "boolean";
  if (kind === "range") return isRange(value);
  if (kind === "ranges" || kind === "windows") return isListOf(value, isRange);
  if (kind === "labels" || (several && Array.isArray(value))) return isListOf(value, isText);
  if (kind === "groups") return isListOf(value, isGroup);
  return isPlain(value) || (kind === "moments" && isListOf(value, isPlain));
}
