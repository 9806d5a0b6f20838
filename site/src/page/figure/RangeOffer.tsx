import type { Range } from "../../charts/numbers.ts";
import { axisWriter, between, position } from "../../charts/words.ts";
import { periodsIn } from "../../charts/zoom.ts";
import type { Axis, Moment } from "../../shim/types.ts";
import type { Zoom } from "./useZoom.ts";

/** Something that the page can do with a range of dates or weeks. Both ends are included. */
export interface RangeAction {
  label: string;
  apply(from: Moment, to: Moment): void;
}

interface Props {
  axis: Axis;
  range: Range;
  zoom: Zoom;
  actions: RangeAction[];
  close(): void;
}

export function rangeInWords(axis: Axis, range: Range): string {
  return position(axis, between(axisWriter(axis, range), ...(periodsIn(axis, range)?.range ?? range)));
}

/** Asks what a marked range is for. */
export function RangeOffer({ axis, range, zoom, actions, close }: Props) {
  const periods = periodsIn(axis, range);
  const uses = periods
    ? actions.map(({ label, apply }) => ({ label, act: () => apply(periods.from, periods.to) }))
    : [];
  const choices = [{ label: "Zoom to this range", act: () => zoom.to(range) }, ...uses, { label: "Cancel", act() {} }];
  return (
    // Safari gives a clicked button no focus, so the chart must keep it: the offer closes once focus leaves.
    <fieldset class="chart-offer" onMouseDown={(event) => event.preventDefault()}>
      <legend>{rangeInWords(axis, range)}</legend>
      {choices.map(({ label, act }) => (
        <button
          key={label}
          type="button"
          onClick={() => {
            close();
            act();
          }}
        >
          {label}
        </button>
      ))}
    </fieldset>
  );
}
