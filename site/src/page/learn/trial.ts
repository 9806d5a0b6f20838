// A lesson's trial is part of the analysis, with what it replaced, so that it can be ended after a reload or an undo.

import type { Method, NamedRange, OptionValue } from "../../shim/types.ts";
import { type Analysis, isEqual, type Options, withOptions } from "../state/analysis.ts";

const givenIn = ({ options }: Analysis, { name }: Method): Options => ({ ...options.shared, ...options.own[name] });
const triedAt = (step: number, { lesson }: Method) => Object.entries(lesson?.[step]?.trial?.options ?? {});
const windowsOf = (value: OptionValue | undefined) => (Array.isArray(value) ? (value as NamedRange[]) : []);
const isAmong = (windows: OptionValue) => (each: NamedRange) =>
  windowsOf(windows).some(({ name }) => name === each.name);
const apartFrom = (windows: OptionValue, all: OptionValue | undefined) =>
  windowsOf(all).filter((each) => !isAmong(windows)(each));

/** A trial's windows stand beside the student's own. */
export function withTrial(analysis: Analysis, method: Method, step: number): Analysis {
  const given = givenIn(analysis, method);
  const changes: Options = {};
  const replaced: Options = {};
  for (const [name, tried] of triedAt(step, method)) {
    changes[name] = Array.isArray(tried) ? [...apartFrom(tried, given[name]), ...windowsOf(tried)] : tried;
    if (given[name] !== undefined) replaced[name] = given[name];
  }
  return { ...withOptions(analysis, method.name, changes), trial: { step, replaced } };
}

/** What the student has changed since the trial began stays. */
export function withoutTrial(analysis: Analysis, method: Method): Analysis {
  if (!analysis.trial) return analysis;
  const { step, replaced } = analysis.trial;
  const given = givenIn(analysis, method);
  const changes: Record<string, OptionValue | null> = {};
  for (const [name, tried] of triedAt(step, method)) {
    if (Array.isArray(tried)) {
      const own = [...apartFrom(tried, given[name]), ...windowsOf(replaced[name]).filter(isAmong(tried))];
      changes[name] = own.length > 0 ? own : null;
    } else if (isEqual(given[name], tried)) changes[name] = replaced[name] ?? null;
  }
  return { ...withOptions(analysis, method.name, changes), trial: undefined };
}

/** The trial's values are still in the settings. */
export function isTrialInForce(analysis: Analysis, method: Method): boolean {
  const given = givenIn(analysis, method);
  const holds = ([name, tried]: [string, OptionValue]) =>
    Array.isArray(tried) ? windowsOf(given[name]).some(isAmong(tried)) : isEqual(given[name], tried);
  return analysis.trial !== undefined && triedAt(analysis.trial.step, method).every(holds);
}
