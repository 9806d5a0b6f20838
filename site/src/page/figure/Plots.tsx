// A chart's panels with their axes' labels, the readout and the marking of ranges.

import { useId, useMemo, useRef } from "preact/hooks";
import { COLUMN_GAP, layOut } from "../../charts/layout.ts";
import type { Look } from "../../charts/look.ts";
import type { Model } from "../../charts/model.ts";
import { boxOver, read, spoken } from "../../charts/reading.ts";
import { measurer, TICK_SIZE } from "../../charts/text.ts";
import { useWidth } from "../useWidth.ts";
import { Floating } from "./Floating.tsx";
import { Overlay } from "./Overlay.tsx";
import { Picture } from "./Picture.tsx";
import { type RangeAction, RangeOffer, rangeInWords } from "./RangeOffer.tsx";
import { Readout } from "./Readout.tsx";
import { usePressOutside } from "./surroundings.ts";
import { rangeOf, useGestures } from "./useGestures.ts";
import type { Zoom } from "./useZoom.ts";

interface Props {
  model: Model;
  look: Look;
  zoom: Zoom;
  actions: RangeAction[];
}

const KEYS = "Arrow keys read the values, and with Shift mark a range. Plus and minus zoom, and 0 resets.";
const PANEL_KEYS = " Page Up and Page Down change panel.";

export function Plots({ model, look, zoom, actions }: Props) {
  const { chart } = model;
  const grid = useRef<HTMLDivElement>(null);
  const area = useRef<HTMLDivElement>(null);
  const hint = useId();
  const width = useWidth(grid);
  const { font } = look.palette;
  const { columns, frames } = useMemo(
    () => (width ? layOut(model, width, zoom.view, measurer(`${TICK_SIZE}px ${font}`)) : { columns: 1, frames: [] }),
    [model, width, zoom.view, font],
  );
  const { spot, selection, pointer, onKeyDown, clear } = useGestures(frames, zoom, actions.length > 0);
  const range = selection && rangeOf(selection);
  const marked = selection && frames[selection.panel];
  const pointed = spot && frames[spot.panel];
  const reading = pointed && !selection?.waiting ? read(pointed, spot.cursor) : undefined;
  const said = range
    ? `Marked ${rangeInWords(chart.x, range)}.`
    : reading && [pointed?.facet.title, spoken(reading)].filter(Boolean).join(". ");
  usePressOutside(area, Boolean(spot || selection), clear);
  const close = () => {
    clear();
    grid.current?.focus({ preventScroll: true });
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears what bubbles up from the controls within.
    <div
      ref={area}
      class="chart-plots"
      onKeyDown={(event) => event.key === "Escape" && close()}
      onFocusOut={(event) => !event.currentTarget.contains(event.relatedTarget as Node | null) && clear()}
    >
      {chart.y.label && <p class="chart-y-label">{chart.y.label}</p>}
      {/* biome-ignore lint/a11y: a chart has no element of its own, and takes focus so that keys can read it. */}
      <div
        ref={grid}
        class="chart-grid"
        role="group"
        aria-roledescription="chart"
        aria-label={chart.title}
        aria-describedby={hint}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: as above.
        tabIndex={0}
        style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`, columnGap: `${COLUMN_GAP}px` }}
        onKeyDown={onKeyDown}
      >
        {frames.map((frame, panel) => (
          <div key={panel} class="chart-panel">
            {frame.facet.title && <p title={frame.facet.title}>{frame.facet.title}</p>}
            <div class="chart-plot" style={{ height: `${frame.height}px` }} {...pointer(frame, panel)}>
              <Picture frame={frame} look={look} />
              {frame.facet.empty && <span class="chart-empty">No values to draw</span>}
              <Overlay frame={frame} look={look} reading={frame === pointed ? reading : undefined} range={range} />
            </div>
          </div>
        ))}
      </div>
      <p class="chart-x-label" style={{ paddingLeft: `${columns === 1 ? (frames[0]?.box.left ?? 0) : 0}px` }}>
        {chart.x.label}
      </p>
      <p id={hint} class="chart-keys">
        {KEYS + (frames.length > 1 ? PANEL_KEYS : "")}
      </p>
      {spot && reading && (
        <Floating panel={spot.panel} beside={reading.focus}>
          <Readout reading={reading} look={look} />
        </Floating>
      )}
      {selection?.waiting && marked && range && (
        <Floating panel={selection.panel} beside={boxOver(marked, range, marked.y.range)}>
          <RangeOffer axis={chart.x} range={range} zoom={zoom} actions={actions} close={close} />
        </Floating>
      )}
      <p class="chart-unseen" aria-live="polite">
        {spot?.by === "keys" && said}
      </p>
    </div>
  );
}
