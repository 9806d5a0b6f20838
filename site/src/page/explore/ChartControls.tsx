// The options that a chart declares, beside it. They are the form's own fields, a second time.

import type { Chart } from "../../shim/types.ts";
import { OptionField } from "../settings/OptionField.tsx";
import { method } from "../state/store.ts";

export function ChartControls({ chart: { id, title, controls } }: { chart: Chart }) {
  const options = controls?.options.flatMap((name) => method.value?.options.find((each) => each.name === name) ?? []);
  if (!options?.length) return null;
  return (
    <fieldset class="chart-controls" aria-label={`Settings for “${title}”`}>
      {options.map((option) => (
        <OptionField key={option.name} option={option} beside={id} />
      ))}
      {/* Last, so that no change in its length moves a slider. */}
      {controls?.note && <p class="effect">{controls.note}</p>}
    </fieldset>
  );
}
