import type { Option } from "../../shim/types.ts";
import { setOption } from "../state/actions.ts";
import { dimensions, given } from "../state/store.ts";
import type { Wiring } from "./OptionField.tsx";

/** The control for an option that names one of the files' dimensions, or none. */
export function DimensionSelect({ option, value, wiring }: { option: Option; value: string; wiring: Wiring }) {
  const known = dimensions.value.some(({ name }) => name === value);
  const decided = value !== "" && !(option.name in given.value);
  const otherwise = option.otherwise ?? "none";
  return (
    <select {...wiring} value={value} onChange={(event) => setOption(option.name, event.currentTarget.value || null)}>
      {!decided && <option value="">{otherwise.charAt(0).toUpperCase() + otherwise.slice(1)}</option>}
      {value && !known && <option value={value}>{value}</option>}
      {dimensions.value.map(({ name, title }) => (
        <option key={name} value={name}>
          {title}
        </option>
      ))}
    </select>
  );
}
