// Where the student is in the lesson. It outlasts a reload.

import { batch, computed, effect, signal } from "@preact/signals";
import { chooseMethod, openExample } from "../state/actions.ts";
import { opening } from "../state/startup.ts";
import { analysis, change } from "../state/store.ts";
import { readSession, writeSession } from "../storage/session.ts";
import { LESSON_METHOD, STEPS } from "./steps.ts";
import { isTrialInForce, withoutTrial, withTrial } from "./trial.ts";

const KEY = "lesson";

/** The index of the step, or undefined with no lesson under way. */
export const place = signal<number | undefined>(undefined);

export const step = computed(() => (place.value === undefined ? undefined : STEPS[place.value]));

/** The step's trial is in the settings. */
export const trying = computed(() => isTrialInForce(analysis.value));

export const suitsLesson = computed(() => analysis.value.example?.method === LESSON_METHOD);

/** A trial is never on without its step in view, however it came back: by a reload, Undo or Recent work. */
export function followLesson(): void {
  let at = readSession<number>(KEY);
  effect(() => {
    if (opening.value) return;
    const { method, trial } = analysis.value;
    const wanted = trial?.step ?? place.value ?? at;
    at = undefined;
    place.value = suitsLesson.value && method === LESSON_METHOD ? wanted : undefined;
    writeSession(KEY, place.value);
  });
}

export async function startLesson(): Promise<void> {
  if (!suitsLesson.value) await openExample(LESSON_METHOD);
  if (!suitsLesson.value) return;
  if (analysis.value.method !== LESSON_METHOD) chooseMethod(LESSON_METHOD);
  goTo(0);
}

export function toggleTrial(): void {
  const clean = withoutTrial(analysis.value);
  change(trying.value || place.value === undefined ? clean : withTrial(clean, place.value));
}

/** Ends the trial, which would otherwise spoil what the next step shows. */
export function goTo(next: number | undefined): void {
  batch(() => {
    if (analysis.value.trial) change(withoutTrial(analysis.value));
    place.value = next;
  });
}
