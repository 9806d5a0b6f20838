import type { Option } from "../../shim/types.ts";
import { compareGroups, setOption } from "../state/actions.ts";
import { BY } from "../state/analysis.ts";
import { canGroupBy } from "../state/remedies.ts";
import { dimensions, given } from "../state/store.ts";
import type { Wiring } from "./wiring.ts";

interface Props {
  option: Option;
  names: string[];
  wiring: Wiring;
}

/** The control for an option that names one of the files' dimensions, or none. Where it takes several, the rest are ticked. */
export function DimensionSelect({ option, names, wiring }: Props) {
  const [value = "", ...further] = names;
  const offered = dimensions.value.filter(({ name }) => option.name !== BY || canGroupBy(name));
  const known = offered.some(({ name }) => name === value);
  const decided = value !== "" && !(option.name in given.value);
  const otherwise = option.otherwise ?? "none";
  const others = option.several && value ? offered.filter(({ name, single }) => name !== value && !single) : [];
  const set = (chosen: string[]) =>
    option.name === BY ? compareGroups(chosen) : setOption(option.name, chosen[0] ?? null);
  const choose = (first: string) => set(first ? [first, ...further.filter((name) => name !== first)] : []);
  return (
    <>
      <select {...wiring} value={value} onChange={(event) => choose(event.currentTarget.value)}>
        {!decided && <option value="">{otherwise.charAt(0).toUpperCase() + otherwise.slice(1)}</option>}
        {value && !known && <option value={value}>{value}</option>}
        {offered.map(({ name, title }) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </select>
      {others.map(({ name, title }) => (
        <label key={name} class="and-by">
          <input
            type="checkbox"
            checked={further.includes(name)}
            onChange={(event) => set(event.currentTarget.checked ? [...names, name] : names.filter((n) => n !== name))}
          />
          And by {title}
        </label>
      ))}
    </>
  );
}
