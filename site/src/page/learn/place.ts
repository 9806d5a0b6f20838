// Where the student is in the lesson.

import { computed, effect, signal } from "@preact/signals";
import { chooseMethod, isInForce, openExample } from "../state/actions.ts";
import { withOptions } from "../state/analysis.ts";
import { show } from "../state/runner.ts";
import { analysis, method } from "../state/store.ts";
import { LESSON_METHOD, STEPS } from "./steps.ts";

/** The index of the step, or undefined with no lesson under way. */
export const place = signal<number | undefined>(undefined);

export const step = computed(() => (place.value === undefined ? undefined : STEPS[place.value]));

/** The step's trial is in the settings. */
export const trying = computed(() => step.value?.trial !== undefined && isInForce(step.value.trial));

export const suitsLesson = computed(() => analysis.value.example?.method === LESSON_METHOD);

effect(() => {
  if (!suitsLesson.value || analysis.value.method !== LESSON_METHOD) place.value = undefined;
});

export async function startLesson(): Promise<void> {
  if (!suitsLesson.value) await openExample(LESSON_METHOD);
  if (!suitsLesson.value) return;
  if (method.value?.name !== LESSON_METHOD) chooseMethod(LESSON_METHOD);
  place.value = 0;
}

export function toggleTrial(): void {
  const options = step.value?.trial?.options ?? {};
  const undone = Object.fromEntries(Object.keys(options).map((name) => [name, null]));
  show(withOptions(analysis.value, LESSON_METHOD, trying.value ? undone : options));
}

/** Undoes the trial, which would otherwise spoil what the next step shows. */
export function goTo(next: number | undefined): void {
  if (trying.value) toggleTrial();
  place.value = next;
}
