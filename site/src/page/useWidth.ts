import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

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
