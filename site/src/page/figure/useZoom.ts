import { useMemo } from "preact/hooks";
import { xExtent } from "../../charts/extent.ts";
import type { Model } from "../../charts/model.ts";
import type { Range } from "../../charts/numbers.ts";
import { scaled, settle, slid } from "../../charts/zoom.ts";
import { useRemembered } from "../useRemembered.ts";

export interface Zoom {
  /** False where x is a few names, which are all in view already. */
  possible: boolean;
  zoomed: boolean;
  /** The range of x in view. */
  view: Range;
  to(range: Range): void;
  /** Scales the view's length by a factor, about a value or else its middle. */
  by(factor: number, about?: number): void;
  /** Moves the view by a share of its length. */
  slide(share: number): void;
  reset(): void;
}

const FEW_CATEGORIES = 12;

/** A zoom outlasts a re-run or a change of view for as long as the axis stays the same. */
export function useZoom({ chart, series }: Model): Zoom {
  const axis = chart.x;
  const whole = useMemo(() => xExtent(series, axis), [series, axis]);
  const identity = `${axis.label} ${axis.scale} ${whole}`;
  const [kept, keep] = useRemembered<{ identity: string; range?: Range } | undefined>(`zoom ${chart.id}`, undefined);
  const view = (kept?.identity === identity && kept.range) || whole;
  const possible = axis.scale !== "category" || whole[1] - whole[0] > FEW_CATEGORIES;
  const to = (range: Range) => possible && keep({ identity, range: settle(axis, whole, range) });
  return {
    possible,
    zoomed: view !== whole,
    view,
    to,
    by: (factor, about = Number.NaN) => to(scaled(axis, whole, view, factor, about)),
    slide: (share) => to(slid(axis, whole, view, share)),
    reset: () => keep(undefined),
  };
}
