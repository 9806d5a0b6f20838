import { useLayoutEffect, useRef } from "preact/hooks";

/**
 * Keeps an element still while the reader is within it and what stands above it grows or shrinks. Safari has no scroll
 * anchoring, and other browsers may anchor on the field that has the focus.
 */
export function useScrollAnchor<T extends HTMLElement>() {
  const anchor = useRef<T>(null);
  const before = anchor.current?.getBoundingClientRect().top;
  useLayoutEffect(() => {
    const after = anchor.current?.getBoundingClientRect().top;
    if (before === undefined || after === undefined || before > 0 || Math.abs(after - before) < 1) return;
    window.scrollBy({ top: after - before, behavior: "instant" });
  });
  return anchor;
}
