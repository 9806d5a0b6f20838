// What the page makes of a failure: its words, and the ways out of it.

import type { Dimension, GrauntFailure } from "../../shim/types.ts";
import { applyFix, chooseMethod, correct, removeFile, resetOptions, runAgain, select, setOption } from "./actions.ts";
import { BY, entry } from "./analysis.ts";
import { analysis, given, inspection, method, methodNamed } from "./store.ts";

/** More groups than this are slow to fit and hard to take in, and are not suggested. */
const FEW_GROUPS = 20;

export interface Remedy {
  label: string;
  apply: () => void;
}

/** The engine's message without the option's name, which the page shows by its label. */
export function reasonOf({ message, option }: GrauntFailure): string {
  const opening = `option "${option}": `;
  return message.startsWith(opening) ? message.slice(opening.length) : message;
}

export function optionLabel(name: string | undefined): string | undefined {
  return method.value?.options.find((option) => option.name === name)?.label;
}

/** The dimension that the failure asks about, if it asks about one. */
export function dimensionAsked({ dimension, incomplete }: GrauntFailure): Dimension | undefined {
  const dimensions = inspection.value?.dimensions ?? [];
  if (dimension) return dimensions.find((each) => each.name === dimension);
  return dimensions.find((each) => incomplete && each.required && !each.labels.some((label) => label.chosen));
}

/** The engine's own fixes, then whatever undoes the choice at fault, so that no failure is a dead end. */
export function remediesFor(failure: GrauntFailure): Remedy[] {
  const { option = "", dimension = "", file = "" } = failure;
  const remedies: Remedy[] = (failure.fixes ?? []).map((fix) => ({ label: fix.label, apply: () => applyFix(fix) }));
  const offer = (when: unknown, label: string, apply: () => void) => when && remedies.push({ label, apply });
  const suggested = methodNamed(inspection.value?.suggested);
  const lacks = inspection.value?.lacks ?? {};
  const unserved = method.value && method.value.name in lacks;
  const settings = Object.keys(given.value);
  const asked = dimensionAsked(failure);
  const fitsSideBySide = failure.incomplete && asked && asked.labels.length <= FEW_GROUPS && !settings.includes(BY);

  offer(fitsSideBySide && !asked.single, "Show them side by side", () => setOption(BY, asked?.name ?? null));
  offer(failure.kind === "crashed", "Run again", runAgain);
  offer(settings.includes(option), `Reset “${optionLabel(option)}”`, () => setOption(option, null));
  offer(!file && !failure.incomplete && settings.some((name) => name !== option), "Reset all settings", resetOptions);
  offer(entry(analysis.value.select, dimension), `Clear the choice of ${dimension}`, () => select(dimension, []));
  offer(entry(analysis.value.read, file), "Undo my corrections", () => correct(file, null));
  offer(file && !failure.incomplete, "Remove this file", () => removeFile(file));
  if (unserved && suggested && !(suggested.name in lacks)) {
    offer(!file, `Use “${suggested.title}” instead`, () => chooseMethod(suggested.name));
  }
  return remedies;
}
