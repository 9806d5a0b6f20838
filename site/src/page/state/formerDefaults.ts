// Work and links of release 1.0 keep their figures through the options that restore its defaults.

import { graunt } from "../../shim/index.ts";
import type { Method } from "../../shim/types.ts";
import { type Analysis, dataOf, type Options, withOptions } from "./analysis.ts";
import { methodNamed } from "./store.ts";

export function formerOptions(method: Method | undefined): Options {
  const options = method?.options ?? [];
  return Object.fromEntries(
    options.flatMap(({ name, formerly }) => (formerly === undefined ? [] : [[name, formerly]])),
  );
}

/** Where the user had chosen no method, the one that the files led to then is kept. */
export async function withFormerDefaults(analysis: Analysis): Promise<Analysis> {
  const inspection = analysis.method ? undefined : await graunt.inspect(dataOf(analysis)).catch(() => undefined);
  const method = analysis.method ?? inspection?.formerly_suggested;
  const used = methodNamed(method ?? inspection?.suggested);
  if (!used) return analysis;
  const options = { ...formerOptions(used), ...analysis.options.own[used.name] };
  return withOptions({ ...analysis, method }, used.name, options);
}
