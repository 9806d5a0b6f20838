// What the page makes of a failure: its words, and the ways out of it.

import { listOf } from "../../format.ts";
import type { Dimension, GrauntFailure } from "../../shim/types.ts";
import {
  applyFix,
  chooseMethod,
  compareGroups,
  correct,
  removeFile,
  resetOptions,
  select,
  setOption,
} from "./actions.ts";
import { entry } from "./analysis.ts";
import { ALL } from "./labels.ts";
import { runAgain } from "./runner.ts";
import { analysis, given, groupedBy, inspection, method, methodNamed, type Offer } from "./store.ts";

/** The file at fault. One that merely lacks what was chosen is not. */
export function fileAtFault({ file, dimension, incomplete }: GrauntFailure): string | undefined {
  return dimension || incomplete ? undefined : file;
}

/** Such as "Germany with Females", where labels of several dimensions are each in the files and are refused together. */
export function clashingLabels({ dimension, incomplete }: GrauntFailure): string | undefined {
  const titles = Object.keys(analysis.value.select).map((name) => {
    const labels = inspection.value?.dimensions.find((each) => each.name === name)?.labels ?? [];
    return listOf(labels.filter((label) => label.chosen).map((label) => label.title));
  });
  return dimension && !incomplete && titles.length > 1 && titles.every(Boolean) ? titles.join(" with ") : undefined;
}

/** A method that takes a list of a dimension's labels already shows each of them. */
export function canGroupBy(dimension: string): boolean {
  return !method.value?.options.some(({ kind, unit }) => kind === "labels" && unit === dimension);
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

const QUESTIONS: Record<string, string> = { region: "Which place?", sex: "Which sex?", age: "Which ages?" };

/** Where all that is lacking is a choice of label, the page asks for it in its own words. */
export function questionOf(failure: GrauntFailure): { text: string; offers: Offer[] } | undefined {
  const asked = failure.incomplete && failure.dimension ? dimensionAsked(failure) : undefined;
  if (!asked) return undefined;
  const { name, title, single } = asked;
  const by = groupedBy.value;
  const compare = { label: "Compare them all", apply: () => compareGroups([...by, name]) };
  const sum = { label: "Add them up", apply: () => select(name, [ALL]) };
  return {
    text: entry(QUESTIONS, name) ?? `Which ${title.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())}?`,
    offers: single ? [] : [...(canGroupBy(name) && !by.includes(name) ? [compare] : []), sum],
  };
}

/** The engine's own fixes, then whatever undoes the choice at fault, so that no failure is a dead end. */
export function remediesFor(failure: GrauntFailure): Offer[] {
  const { option = "", dimension = "", file = "" } = failure;
  const remedies: Offer[] = (failure.fixes ?? []).map((fix) => ({ label: fix.label, apply: () => applyFix(fix) }));
  const offer = (when: unknown, label: string, apply: () => void) => when && remedies.push({ label, apply });
  const suggested = methodNamed(inspection.value?.suggested);
  const lacks = inspection.value?.lacks ?? {};
  const unserved = method.value && method.value.name in lacks;
  const settings = Object.keys(given.value);

  offer(failure.kind === "crashed", "Run again", runAgain);
  offer(settings.includes(option), `Reset “${optionLabel(option)}”`, () => setOption(option, null));
  offer(!file && !failure.incomplete && settings.some((name) => name !== option), "Reset all settings", resetOptions);
  // Labels may each be sound and have no row together, and then the latest choice is the likeliest to be given up.
  for (const name of Object.keys(analysis.value.select).reverse()) {
    offer(name === dimension || (dimension && !failure.incomplete), `Clear the choice of ${name}`, () =>
      select(name, []),
    );
  }
  offer(entry(analysis.value.read, file), "Undo my corrections", () => correct(file, null));
  offer(fileAtFault(failure), "Remove this file", () => removeFile(file));
  if (unserved && suggested && !(suggested.name in lacks)) {
    offer(!file, `Use “${suggested.title}” instead`, () => chooseMethod(suggested.name));
  }
  return remedies;
}
