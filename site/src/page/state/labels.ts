// Choosing among a dimension's labels.

import type { Dimension, Label } from "../../shim/types.ts";
import { alphabetical, folded } from "../table/rowOrder.ts";

/** The engine's word for every label that is no total. */
export const ALL = "*";

const SYNONYMS: Record<string, string> = {
  women: "female",
  woman: "female",
  girls: "female",
  men: "male",
  man: "male",
  boys: "male",
};

/** Places by name, after any total. Other labels, such as ages, have an order of their own. */
export function listed({ name, labels }: Dimension): Label[] {
  if (name !== "region") return labels;
  return labels.toSorted(
    (a, b) => Number(Boolean(b.total)) - Number(Boolean(a.total)) || alphabetical(a.title, b.title),
  );
}

/** The labels that a selection names. The engine knows other spellings, such as an age band that merges several. */
export function chosenLabels({ labels }: Dimension, values: string[]): Label[] {
  if (values.includes(ALL)) return [];
  const named = labels.filter((label) => values.includes(label.value));
  return named.length === values.length ? named : labels.filter((label) => label.chosen);
}

/** The selection with a label added or taken away. A total never stands with its parts. */
export function toggled(dimension: Dimension, chosen: Label[], label: Label): string[] {
  if (chosen.includes(label)) return chosen.filter((each) => each !== label).map((each) => each.value);
  const kept = dimension.single || label.total ? [] : chosen.filter((each) => !each.total);
  return [...kept, label].map((each) => each.value);
}

/** The labels that hold every word of the query, whatever the case and accents. The closest come first. */
export function search(labels: Label[], query: string): Label[] {
  const wanted = folded(query.trim());
  if (!wanted) return labels;
  const words = wanted.split(/\s+/);
  const meanings = Object.entries(SYNONYMS).flatMap(([word, meaning]) =>
    wanted.length > 2 && word.startsWith(wanted) ? meaning : [],
  );
  const ranks: [Label[], Label[], Label[]] = [[], [], []];
  for (const label of labels) {
    const [title, value] = [folded(label.title), folded(label.value)];
    const isMeant = meanings.some((word) => [title, value].some((text) => text === word || text === `${word}s`));
    if (!isMeant && !words.every((word) => title.includes(word) || value.includes(word))) continue;
    ranks[title === wanted || value === wanted || isMeant ? 0 : title.startsWith(wanted) ? 1 : 2].push(label);
  }
  return ranks.flat();
}
