// The row of controls under a figure, and the table that one of them opens.

import { useMemo, useRef, useState } from "preact/hooks";
import { tableToCsvBlob } from "../../page/csv.ts";
import { DataTable } from "../../page/DataTable.tsx";
import { download } from "../../page/download.ts";
import type { Chart } from "../../shim/types.ts";
import { chartImage } from "../image.ts";
import { chartSummary } from "../summary.ts";
import { chartTable } from "../table.ts";
import { fileName } from "../words.ts";
import { theme } from "./surroundings.ts";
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
  const [failure, setFailure] = useState("");
  const table = useMemo(() => (open ? chartTable(chart) : undefined), [chart, open]);
  const save = (extension: string, make: () => Promise<Blob>) => async () => {
    try {
      download(`${fileName(chart)}.${extension}`, await make());
      setFailure("");
    } catch (error) {
      setFailure(error instanceof Error ? error.message : String(error));
    }
  };
  const png = save("png", () => chartImage(chart, { theme: theme.value, view: zoom.view, picked }));
  const csv = save("csv", () => tableToCsvBlob(table ?? chartTable(chart)));
  return (
    <>
      <fieldset class="chart-tools" aria-label={`Tools for “${chart.title}”`}>
        {zoom.possible && <ZoomButtons zoom={zoom} />}
        {takesRanges && !zoom.zoomed && <span class="chart-tip">or drag across the chart to choose a range</span>}
        <span>
          <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? "Hide data" : "Show data"}
          </button>
          <button type="button" aria-label="Save chart as PNG" onClick={png}>
            PNG
          </button>
          <button type="button" aria-label="Save chart data as CSV" onClick={csv}>
            CSV
          </button>
        </span>
      </fieldset>
      {failure && (
        <p class="chart-failure" role="alert">
          {failure}
        </p>
      )}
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
