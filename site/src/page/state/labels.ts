// Choosing among a dimension's labels.

import type { Dimension, Label } from "../../shim/types.ts";

/** The labels that a selection names. The engine knows other spellings, such as an age band that merges several. */
export function chosenLabels({ labels }: Dimension, values: string[]): Label[] {
  const named = labels.filter((label) => values.includes(label.value));
  return named.length === values.length ? named : labels.filter((label) => label.chosen);
}

/** The selection with a label added or taken away. A total never stands with its parts. */
export function toggled(dimension: Dimension, chosen: Label[], label: Label): string[] {
  if (chosen.includes(label)) return chosen.filter((each) => each !== label).map((each) => each.value);
  const kept = dimension.single || label.total ? [] : chosen.filter((each) => !each.total);
  return [...kept, label].map((each) => each.value);
}

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** The labels that hold every word of the query, whatever the case and accents. The closest come first. */
export function search(labels: Label[], query: string): Label[] {
  const wanted = plain(query.trim());
  if (!wanted) return labels;
  const words = wanted.split(/\s+/);
  const ranks: [Label[], Label[], Label[]] = [[], [], []];
  for (const label of labels) {
    const [title, value] = [plain(label.title), plain(label.value)];
    if (!words.every((word) => title.includes(word) || value.includes(word))) continue;
    ranks[title === wanted || value === wanted ? 0 : title.startsWith(wanted) ? 1 : 2].push(label);
  }
  return ranks.flat();
}
