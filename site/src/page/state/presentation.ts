// How the user has chosen to show results. A change here is kept with the work, is no step of Undo, and runs nothing.

import { computed } from "@preact/signals";
import type { Presentation } from "../../shim/types.ts";
import { history } from "./store.ts";

const PLAIN: Presentation = {};

export const presentation = computed(() => history.value.present.presentation ?? PLAIN);

export function presentAs(presentation: Presentation | undefined): void {
  history.value = { ...history.value, present: { ...history.value.present, presentation } };
}

export function present(changes: Presentation): void {
  presentAs({ ...presentation.value, ...changes });
}

/** Nothing, where the user has chosen nothing. */
export const toSave = () => history.value.present.presentation;
