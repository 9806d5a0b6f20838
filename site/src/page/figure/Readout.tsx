import { shapesOf } from "../../charts/legend.ts";
import type { Look } from "../../charts/look.ts";
import type { Reading } from "../../charts/reading.ts";
import { Swatch } from "./LegendList.tsx";

/** The values under the cursor. Screen readers hear them from a live region instead. */
export function Readout({ reading, look }: { reading: Reading; look: Look }) {
  return (
    <div class="chart-readout" aria-hidden="true">
      <strong>{reading.heading}</strong>
      {reading.rows.map(({ series, label, value, range }, i) => (
        <div key={i} class="chart-readout-row">
          {series.length > 0 && <Swatch shapes={series.flatMap((each) => shapesOf(each, look)).reverse()} />}
          <span class="chart-readout-label">{label}</span>
          <span class="chart-readout-value">
            <b>{value}</b> {value && range ? `(${range})` : range}
          </span>
        </div>
      ))}
      {reading.more > 0 && <span class="chart-readout-label">and {reading.more} more</span>}
    </div>
  );
}
