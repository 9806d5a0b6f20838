// How the user has chosen to show results. A change here never runs the engine.

import { signal } from "@preact/signals";

export interface Presentation {
  /** The user's own titles and source lines, by what they stand in for. */
  wording?: Record<string, string>;
  /** The league table's measure and window, and the titles of the groups that stand out in it. */
  ranking?: string;
  window?: string;
  highlighted?: string[];
}

export const presentation = signal<Presentation>({});

export function present(changes: Presentation): void {
  presentation.value = { ...presentation.value, ...changes };
}
