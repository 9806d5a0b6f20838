// What a figure must follow: the page's theme, its own width, and presses elsewhere.

import { signal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Theme } from "../../charts/palette.ts";

const root = document.documentElement;
const current = (): Theme => (root.dataset.theme === "dark" ? "dark" : "light");

export const theme = signal(current());
new MutationObserver(() => (theme.value = current())).observe(root, { attributeFilter: ["data-theme"] });

/** An element's width in whole pixels: 0 until it is first shown, and its last width while it is hidden. */
export function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const measure = () => setWidth((last) => Math.floor(target.getBoundingClientRect().width) || last);
    // A new width brings a new height, which an observer may not cause within its own turn.
    let request = 0;
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(request);
      request = requestAnimationFrame(measure);
    });
    observer.observe(target);
    measure();
    return () => {
      observer.disconnect();
      cancelAnimationFrame(request);
    };
  }, [element]);
  return width;
}

/** While `active`, acts on a press anywhere but in an element. A finger has no other way to leave it. */
export function usePressOutside(element: RefObject<HTMLElement | null>, active: boolean, act: () => void): void {
  useLayoutEffect(() => {
    if (!active) return undefined;
    const hear = ({ target }: PointerEvent) => element.current?.contains(target as Node) || act();
    document.addEventListener("pointerdown", hear);
    return () => document.removeEventListener("pointerdown", hear);
  });
}
