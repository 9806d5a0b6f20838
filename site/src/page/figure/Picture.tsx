import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type uPlot from "uplot";
import { discard, drawFrame } from "../../charts/draw.ts";
import type { Frame } from "../../charts/layout.ts";
import type { Look } from "../../charts/look.ts";
import { enqueue } from "../../charts/queue.ts";
import { facetSummary } from "../../charts/summary.ts";

/** One frame's canvas. The old picture stays until the new one is ready, so that nothing flickers. */
export function Picture({ frame, look }: { frame: Frame; look: Look }) {
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const summary = useMemo(() => facetSummary(frame.chart, frame.facet), [frame.chart, frame.facet]);
  useLayoutEffect(() => {
    const element = host.current;
    if (!element) return undefined;
    element.setAttribute("aria-busy", "true");
    return enqueue(() => {
      if (plot.current) discard(plot.current);
      plot.current = drawFrame(element, frame, look);
      element.removeAttribute("aria-busy");
    });
  }, [frame, look]);
  useLayoutEffect(() => () => plot.current && discard(plot.current), []);
  return <div ref={host} class="chart-picture" role="img" aria-label={summary} />;
}
