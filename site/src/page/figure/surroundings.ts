// What a figure must follow: the page's theme, and presses elsewhere.

import { signal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Theme } from "../../charts/palette.ts";

const root = document.documentElement;
const current = (): Theme => (root.dataset.theme === "dark" ? "dark" : "light");

export const theme = signal(current());
new MutationObserver(() => (theme.value = current())).observe(root, { attributeFilter: ["data-theme"] });

/** While `active`, acts on a press anywhere but in an element. A finger has no other way to leave it. */
export function usePressOutside(element: RefObject<HTMLElement | null>, active: boolean, act: () => void): void {
  useLayoutEffect(() => {
    if (!active) return undefined;
    const hear = ({ target }: PointerEvent) => element.current?.contains(target as Node) || act();
    document.addEventListener("pointerdown", hear);
    return () => document.removeEventListener("pointerdown", hear);
  });
}
