import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Box } from "../../charts/layout.ts";
import { clamp } from "../../charts/numbers.ts";

interface Props {
  panel: number;
  /** What the box speaks of and should not cover, in the panel's pixels. */
  beside: Box;
  children: ComponentChildren;
}

const GAP = 12;

/** A box over the plots: to the right of its subject, or to the left, or above where neither side has room. */
export function Floating({ panel, beside, children }: Props) {
  const self = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = self.current;
    const outer = box?.parentElement?.getBoundingClientRect();
    const plot = box?.parentElement?.querySelectorAll(".chart-plot")[panel]?.getBoundingClientRect();
    if (!box || !outer || !plot) return;
    const [left, top] = [plot.left - outer.left + beside.left, plot.top - outer.top + beside.top];
    const room = outer.width - box.offsetWidth;
    const side = [left + beside.width + GAP, left - GAP - box.offsetWidth].find((x) => x >= 0 && x <= room);
    const x = side ?? clamp(left + (beside.width - box.offsetWidth) / 2, 0, Math.max(0, room));
    const y =
      side === undefined
        ? Math.max(top - box.offsetHeight - 4, -outer.top)
        : Math.min(top, outer.height - box.offsetHeight);
    box.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
  });
  return (
    <div ref={self} class="chart-floating">
      {children}
    </div>
  );
}
