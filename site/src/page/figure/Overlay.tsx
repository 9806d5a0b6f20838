import type { Box, Frame } from "../../charts/layout.ts";
import type { Look } from "../../charts/look.ts";
import type { Range } from "../../charts/numbers.ts";
import { boxOver, type Reading } from "../../charts/reading.ts";

interface Props {
  frame: Frame;
  look: Look;
  reading?: Reading;
  range?: Range;
}

/** What lies over a canvas and changes with the pointer: the cursor, the points that it reads, a marked range. */
export function Overlay({ frame, look, reading, range }: Props) {
  if (!reading && !range) return null;
  const marked = range && boxOver(frame, range, frame.y.range);
  return (
    <svg class="chart-overlay" width={frame.width} height={frame.height} aria-hidden="true">
      {marked && (
        <rect class="chart-range" x={marked.left} y={marked.top} width={marked.width} height={marked.height} />
      )}
      {reading && <Focus box={reading.focus} cell={Boolean(look.heat)} />}
      {reading?.rows.map(({ spot, series }, i) => {
        const owner = series.find(({ mark }) => mark !== "band");
        if (!spot || !owner) return null;
        return <circle key={i} class="chart-spot" cx={spot.x} cy={spot.y} r={4} fill={look.ink(owner).colour} />;
      })}
    </svg>
  );
}

function Focus({ box: { left, top, width, height }, cell }: { box: Box; cell: boolean }) {
  if (width < 1 && !cell) return <line class="chart-hair" x1={left} x2={left} y1={top} y2={top + height} />;
  return (
    <rect class={cell ? "chart-cell" : "chart-stretch"} x={left} y={top} width={Math.max(1, width)} height={height} />
  );
}
