// Where the student is in the lesson, which the engine gives with a method. It outlasts a reload.

import { batch, computed, effect, signal } from "@preact/signals";
import { chooseMethod, openExample } from "../state/actions.ts";
import { opening } from "../state/startup.ts";
import { analysis, change, methods } from "../state/store.ts";
import { readSession, writeSession } from "../storage/session.ts";
import { isTrialInForce, withoutTrial, withTrial } from "./trial.ts";

const KEY = "lesson";

/** The method that has a lesson. */
const taught = methods.find((method) => method.lesson);

export const steps = taught?.lesson ?? [];

/** The index of the step, or undefined with no lesson under way. */
export const place = signal<number | undefined>(undefined);

/** The step's trial is in the settings. */
export const trying = computed(() => taught !== undefined && isTrialInForce(analysis.value, taught));

export const suitsLesson = computed(() => taught !== undefined && analysis.value.example?.method === taught.name);

/** A trial is never on without its step in view, however it came back: by a reload, Undo or Recent work. */
export function followLesson(): void {
  let at = readSession<number>(KEY);
  effect(() => {
    if (opening.value || !taught) return;
    const { method, trial } = analysis.value;
    const wanted = trial?.step ?? place.value ?? at;
    at = undefined;
    place.value = suitsLesson.value && method === taught.name ? wanted : undefined;
    writeSession(KEY, place.value);
  });
}

export async function startLesson(): Promise<void> {
  if (!taught) return;
  const { name } = taught;
  if (!suitsLesson.value) await openExample(name);
  if (!suitsLesson.value) return;
  if (analysis.value.method !== name) chooseMethod(name);
  goTo(0);
}

export function toggleTrial(): void {
  if (!taught) return;
  const clean = withoutTrial(analysis.value, taught);
  change(trying.value || place.value === undefined ? clean : withTrial(clean, taught, place.value));
}

/** Ends the trial, which would otherwise spoil what the next step shows. */
export function goTo(next: number | undefined): void {
  batch(() => {
    if (analysis.value.trial && taught) change(withoutTrial(analysis.value, taught));
    place.value = next;
  });
}
