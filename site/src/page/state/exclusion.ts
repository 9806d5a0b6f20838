// The engine leaves the period of interest out of the baseline only until `exclude` is given, and then leaves out
// exactly what it names. So the page shows that automatic range as a row, and keeps it beside those that the user adds.

import type { Moment, OptionValue, Range, Result, Timeline } from "../../shim/types.ts";

export const EXCLUDE = "exclude";

/** Everything from a moment on. It has no end, so that it also covers a longer edition of the data. */
const onwardsFrom = (from: Moment) => [{ from }] as Range[];

const isOpenEnded = (range: Range | null) => range?.from !== undefined && range.to === undefined;

/** Where the first range with no end starts. */
export function openStart(exclude: OptionValue | null | undefined): string | undefined {
  return Array.isArray(exclude) ? (exclude as Range[]).find(isOpenEnded)?.from.toString() : undefined;
}

/** Moves the start of the first range with no end, or adds that range. */
export function withOpenStart(exclude: Range[], from: Moment): Range[] {
  const at = exclude.findIndex(isOpenEnded);
  return at < 0 ? [...onwardsFrom(from), ...exclude] : exclude.with(at, { from } as Range);
}

/** What a run left out unasked. A method that learns only from the past reports nothing, which comes to the same. */
export function automaticExclusion({ options }: Result, timeline: Timeline | undefined): OptionValue | undefined {
  const [first, ...others] = (options[EXCLUDE] ?? []) as Range[];
  const isPeriodOnwards =
    !first || (others.length === 0 && (first.from === options.from || `${first.to}` === timeline?.to));
  return isPeriodOnwards && options.from !== undefined ? onwardsFrom(options.from as Moment) : options[EXCLUDE];
}
