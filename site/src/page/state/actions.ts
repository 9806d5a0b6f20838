// What the user can do. Each action makes a new analysis, as one step of the history.

import type { Corrections, Entrant, Fix, Moment, OptionValue, Range } from "../../shim/types.ts";
import {
  BLANK,
  BY,
  hasSettings,
  isEqual,
  withCorrections,
  withFix,
  withOptions,
  withoutFile,
  withSelection,
} from "./analysis.ts";
import { loadExample } from "./examples.ts";
import { EXCLUDE, openStart } from "./exclusion.ts";
import { asFailure } from "./runner.ts";
import { canShow } from "./shape.ts";
import { analysis, change, decided, failure, GO_BACK, given, hold, method, outcome, tell, warn } from "./store.ts";
import { showView } from "./view.ts";

export const startAgain = () => change(BLANK);
export const removeFile = (name: string) => change(withoutFile(analysis.value, name));
export const chooseMethod = (name: string) => change({ ...analysis.value, method: name });
export const resetOptions = () => change({ ...analysis.value, options: BLANK.options, excludesPeriod: undefined });
export const applyFix = (fix: Fix) => change(withFix(analysis.value, method.value?.name ?? "", fix));

/** The fix would only set options to what they are. */
export function isInForce({ method, options = {}, select, read }: Fix): boolean {
  return !method && !select && !read && Object.entries(options).every(([name, value]) => isGiven(name, value));
}

function isGiven(name: string, value: OptionValue | null): boolean {
  return isEqual(value, given.value[name] ?? null);
}

export function select(dimension: string, labels: string[]): void {
  change(withSelection(analysis.value, dimension, labels));
}

/** Sets the groups along some dimensions side by side, and shows them. */
export function compareGroups(dimensions: string[]): void {
  setOption(BY, dimensions.length > 1 ? dimensions : (dimensions[0] ?? null));
  if (dimensions.length > 0) showView("groups");
}

/** Leaves a league table for one of its groups. */
export function openGroup({ title, select }: Entrant): void {
  applyFix({ label: title, select, options: { [BY]: null } });
  showView(undefined);
  const back = () => {
    GO_BACK.apply();
    showView("groups");
  };
  tell({ text: `This is ${title} alone.`, offers: [{ label: "Back to all groups", apply: back }] });
  window.scrollTo(0, 0);
}

export function correct(file: string, changes: Corrections | null): void {
  change(withCorrections(analysis.value, file, changes));
}

/** A null puts the option back to its default. */
export function setOption(name: string, value: OptionValue | null): void {
  if (!method.value || isGiven(name, value)) return;
  const next = withOptions(analysis.value, method.value.name, { [name]: value });
  change(name === EXCLUDE && addsToAutomatic(value) ? { ...next, excludesPeriod: true } : next);
}

/** The user's first ranges keep the automatic one, or were given while an error kept it from being shown. */
function addsToAutomatic(exclude: OptionValue | null): boolean {
  if (EXCLUDE in given.value || !Array.isArray(exclude)) return false;
  const automatic = openStart(optionValue(EXCLUDE));
  return automatic === openStart(exclude) && (automatic !== undefined || failure.value !== undefined);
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
    const example = await loadExample(name);
    if (analysis.value !== before) return;
    change(example);
    if (hasSettings(before))
      tell({ text: "The example has its own settings, so those that waited are not in use.", offers: [GO_BACK] });
  } catch (error) {
    warn(asFailure(error).message);
  } finally {
    release();
  }
}
