import type { Option } from "../../shim/types.ts";
import { optionValue } from "../state/actions.ts";
import { dimensions, method } from "../state/store.ts";

/** The method's first list of labels says which are in use. Its other options choose among those. */
export function labelsFor(option: Option, chosen: string[]): string[] {
  const first = method.value?.options.find(({ kind, unit }) => kind === "labels" && unit === option.unit);
  const inUse = first && first.name !== option.name ? (optionValue(first.name) as string[] | undefined) : undefined;
  const listed = dimensions.value.find(({ name }) => name === option.unit)?.labels ?? [];
  const titles = listed.filter((label) => !label.total).map((label) => label.title);
  const remainder = inUse && !inUse.some((name) => name.toLowerCase() === "other") ? ["other"] : [];
  return [...new Set([...(inUse ?? titles), ...remainder, ...chosen])];
}
