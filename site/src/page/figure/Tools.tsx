// The row of controls under a figure, and the table that one of them opens.

import { useMemo, useRef, useState } from "preact/hooks";
import { chartSummary } from "../../charts/summary.ts";
import { chartTable } from "../../charts/table.ts";
import type { Chart } from "../../shim/types.ts";
import { useSaving } from "../publish/useSaving.tsx";
import { DataTable } from "../table/DataTable.tsx";
import type { Zoom } from "./useZoom.ts";

interface Props {
  chart: Chart;
  zoom: Zoom;
  picked?: string;
  /** A dragged range has uses other than zooming. */
  takesRanges: boolean;
}

export function Tools({ chart, zoom, picked, takesRanges }: Props) {
  const [open, setOpen] = useState(false);
  const table = useMemo(() => (open ? chartTable(chart) : undefined), [chart, open]);
  const saving = useSaving({ chart, view: zoom.view, picked, table: () => table ?? chartTable(chart) });
  return (
    <>
      <fieldset class="chart-tools" aria-label={`Tools for “${chart.title}”`}>
        {zoom.possible && <ZoomButtons zoom={zoom} />}
        {takesRanges && !zoom.zoomed && <span class="chart-tip">or drag across the chart to choose a range</span>}
        <span>
          <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? "Hide data" : "Show data"}
          </button>
          {saving.buttons}
        </span>
      </fieldset>
      {saving.panel}
      {table && <p class="chart-summary">{chartSummary(chart)}</p>}
      {table && <DataTable table={table} />}
    </>
  );
}

function ZoomButtons({ zoom }: { zoom: Zoom }) {
  const first = useRef<HTMLButtonElement>(null);
  // These two can remove themselves, and must not take the keyboard's focus with them.
  const widen = (act: () => void) => (event: MouseEvent) => {
    const button = event.currentTarget as HTMLElement;
    act();
    requestAnimationFrame(() => button.isConnected || first.current?.focus({ preventScroll: true }));
  };
  return (
    <span>
      <button ref={first} type="button" title="Or drag across the chart" onClick={() => zoom.by(0.5)}>
        Zoom in
      </button>
      {zoom.zoomed && (
        <>
          <button type="button" aria-label="Zoom out" onClick={widen(() => zoom.by(2))}>
            Out
          </button>
          <button type="button" aria-label="Move left" onClick={() => zoom.slide(-0.5)}>
            ←
          </button>
          <button type="button" aria-label="Move right" onClick={() => zoom.slide(0.5)}>
            →
          </button>
          <button type="button" aria-label="Reset zoom" onClick={widen(zoom.reset)}>
            Reset
          </button>
        </>
      )}
    </span>
  );
}
