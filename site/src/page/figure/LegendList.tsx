import { KEY, type Key, type Legend, type Shape, SWATCH } from "../../charts/legend.ts";
import { pathOf } from "../../charts/picture/svg.ts";

interface Props {
  legend: Legend;
  picked?: string;
  pick(label: string | undefined): void;
}

export function LegendList({ legend: { entries, keys }, picked, pick }: Props) {
  if (entries.length + keys.length === 0) return null;
  return (
    <ul class="chart-legend" aria-label="Legend">
      {keys.map((key, i) => (
        <ColourBar key={i} bar={key} />
      ))}
      {entries.map(({ label, group, shapes }) => {
        const entry = (
          <>
            <Swatch shapes={shapes} />
            <span>{label}</span>
          </>
        );
        const toggle = () => pick(label === picked ? undefined : label);
        return (
          <li key={label}>
            {group ? (
              <button type="button" title="Pick this one out" aria-pressed={label === picked} onClick={toggle}>
                {entry}
              </button>
            ) : (
              entry
            )}
          </li>
        );
      })}
    </ul>
  );
}

export function Swatch({ shapes }: { shapes: Shape[] }) {
  return (
    <svg class="chart-swatch" width={SWATCH.width} height={SWATCH.height} aria-hidden="true">
      {shapes.map(({ trace, colour, alpha, width, dash }, i) => (
        <path
          key={i}
          d={pathOf(trace)}
          opacity={alpha}
          fill={width ? "none" : colour}
          stroke={width ? colour : "none"}
          stroke-width={width}
          stroke-dasharray={dash.join(" ") || undefined}
        />
      ))}
    </svg>
  );
}

function ColourBar({ bar: { label, ends, middle, colours } }: { bar: Key }) {
  const step = KEY.width / colours.length;
  return (
    <li class="chart-key">
      {label && <span>{label}</span>}
      <span class="chart-key-scale">
        {ends[0]}
        <svg width={KEY.width} height={KEY.height} role="img" aria-label="to">
          {colours.map((colour, i) => (
            <rect key={i} x={i * step} width={step} height={KEY.height} fill={colour} />
          ))}
          <text x="50%" y="50%">
            {middle}
          </text>
        </svg>
        {ends[1]}
      </span>
    </li>
  );
}
