// The view that the user wants, which is part of the address. A result that lacks it shows its first, and the wish stays.

import { effect, signal } from "@preact/signals";
import { holdsSettings } from "./link.ts";
import { analysis } from "./store.ts";

export const wantedView = signal<string | undefined>(undefined);

export function viewFragment(): string {
  return wantedView.peek() ? `#view=${wantedView.peek()}` : "";
}

/** Undefined is the first view. */
export function showView(name: string | undefined): void {
  wantedView.value = name && /^\w+$/.test(name) ? name : undefined;
  // A link's settings leave the address once they are taken.
  if (holdsSettings(location.href)) return;
  window.history.replaceState(window.history.state, "", location.href.split("#")[0] + viewFragment());
}

export function followView(): void {
  const adopt = () => {
    if (!holdsSettings(location.href)) wantedView.value = /^#view=(\w+)$/.exec(location.hash)?.[1];
  };
  adopt();
  window.addEventListener("hashchange", adopt);
  let hadFiles = false;
  effect(() => {
    const hasFiles = analysis.value.files.length > 0;
    if (hadFiles && !hasFiles) showView(undefined);
    hadFiles = hasFiles;
  });
}
