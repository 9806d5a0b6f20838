// Light or dark: the system's, unless the user has chosen the other.

import { computed, effect, signal } from "@preact/signals";
import type { Theme } from "../../charts/palette.ts";

const KEY = "graunt-theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): Theme => (prefersDark.matches ? "dark" : "light");

const system = signal(systemTheme());
const chosen = signal(withStorage((storage) => storage.getItem(KEY)));

export const theme = computed(() =>
  chosen.value === "light" || chosen.value === "dark" ? chosen.value : system.value,
);

export function toggleTheme(): void {
  const next = theme.value === "dark" ? "light" : "dark";
  const follows = next === system.value;
  chosen.value = follows ? undefined : next;
  withStorage((storage) => (follows ? storage.removeItem(KEY) : storage.setItem(KEY, next)));
}

export function forgetTheme(): void {
  chosen.value = undefined;
  withStorage((storage) => storage.removeItem(KEY));
}

export function applyTheme(): void {
  prefersDark.addEventListener("change", () => (system.value = systemTheme()));
  effect(() => {
    document.documentElement.dataset.theme = theme.value;
  });
}

/** A browser may refuse storage, above all to a page opened from disk. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
