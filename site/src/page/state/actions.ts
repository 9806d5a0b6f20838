// What the user can do. Each action makes a new analysis and shows it.

import { graunt } from "../../shim/index.ts";
import type { Corrections, Fix, Moment, OptionValue, Range } from "../../shim/types.ts";
import { BLANK, fromExample, withCorrections, withFix, withOptions, withoutFile, withSelection } from "./analysis.ts";
import { asFailure, show } from "./runner.ts";
import { canShow } from "./shape.ts";
import { analysis, decided, given, hold, method, outcome, warn } from "./store.ts";

export const startAgain = () => show(BLANK);
export const runAgain = () => show({ ...analysis.value });
export const removeFile = (name: string) => show(withoutFile(analysis.value, name));
export const chooseMethod = (name: string) => show({ ...analysis.value, method: name });
export const resetOptions = () => show({ ...analysis.value, options: BLANK.options });
export const applyFix = (fix: Fix) => show(withFix(analysis.value, method.value?.name ?? "", fix));

/** The fix would only set options to what they are. */
export function isInForce({ method, options = {}, select, read }: Fix): boolean {
  return !method && !select && !read && Object.entries(options).every(([name, value]) => isGiven(name, value));
}

function isGiven(name: string, value: OptionValue | null): boolean {
  return JSON.stringify(value) === JSON.stringify(given.value[name] ?? null);
}

export function select(dimension: string, labels: string[]): void {
  show(withSelection(analysis.value, dimension, labels));
}

export function correct(file: string, changes: Corrections | null): void {
  show(withCorrections(analysis.value, file, changes));
}

/** A null puts the option back to its default. */
export function setOption(name: string, value: OptionValue | null): void {
  if (!method.value || isGiven(name, value)) return;
  show(withOptions(analysis.value, method.value.name, { [name]: value }));
}

/** The value that an option has now: the user's, the data's or the default. */
export function optionValue(name: string): OptionValue | undefined {
  const declared = method.value?.options.find((option) => option.name === name);
  const value = given.value[name];
  if (declared && value !== undefined && !canShow(declared, value)) {
    return outcome.value?.kind === "result" ? outcome.value.result.options[name] : undefined;
  }
  return value ?? decided.value[method.value?.name ?? ""]?.[name] ?? declared?.default ?? undefined;
}

function rangesOf(name: string): Range[] {
  return (optionValue(name) ?? []) as Range[];
}

export function hasRange(name: string, from: Moment, to: Moment): boolean {
  return rangesOf(name).some((range) => `${range.from}` === `${from}` && `${range.to}` === `${to}`);
}

/** Adds to a list of ranges or windows, keeping those that the data decided. */
export function addRange(name: string, from: Moment, to: Moment): void {
  if (!hasRange(name, from, to)) setOption(name, [...rangesOf(name), { from, to }]);
}

export async function openExample(name: string): Promise<void> {
  const release = hold();
  const before = analysis.value;
  try {
    const example = await graunt.example(name);
    if (analysis.value === before) show(fromExample(example));
  } catch (error) {
    warn(asFailure(error).message);
  } finally {
    release();
  }
}
