import type { Option } from "../../shim/types.ts";
import { setOption } from "../state/actions.ts";
import { BY } from "../state/analysis.ts";
import { canGroupBy } from "../state/remedies.ts";
import { dimensions, given } from "../state/store.ts";
import type { Wiring } from "./OptionField.tsx";

/** The control for an option that names one of the files' dimensions, or none. */
export function DimensionSelect({ option, value, wiring }: { option: Option; value: string; wiring: Wiring }) {
  const offered = dimensions.value.filter(({ name }) => option.name !== BY || canGroupBy(name));
  const known = offered.some(({ name }) => name === value);
  const decided = value !== "" && !(option.name in given.value);
  const otherwise = option.otherwise ?? "none";
  return (
    <select {...wiring} value={value} onChange={(event) => setOption(option.name, event.currentTarget.value || null)}>
      {!decided && <option value="">{otherwise.charAt(0).toUpperCase() + otherwise.slice(1)}</option>}
      {value && !known && <option value={value}>{value}</option>}
      {offered.map(({ name, title }) => (
        <option key={name} value={name}>
          {title}
        </option>
      ))}
    </select>
  );
}
