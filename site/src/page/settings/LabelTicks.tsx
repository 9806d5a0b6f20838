// The control for a list of a dimension's labels.

import { useState } from "preact/hooks";
import type { Label } from "../../shim/types.ts";
import { setOption } from "../state/actions.ts";
import { search } from "../state/labels.ts";
import { labelsFor } from "./offeredLabels.ts";
import { type ControlProps, groupWiring } from "./wiring.ts";

const SEARCH_FROM = 20;
const MAX_SHOWN = 200;

export function LabelTicks({ option, value, wiring }: ControlProps) {
  const chosen = (value ?? []) as string[];
  const [query, setQuery] = useState("");
  const all = labelsFor(option, chosen).map((title): Label => ({ value: title, title }));
  const found = search(all, query);
  const toggle = (title: string) =>
    setOption(option.name, chosen.includes(title) ? chosen.filter((other) => other !== title) : [...chosen, title]);
  return (
    <fieldset {...groupWiring(option, wiring)}>
      {(all.length > SEARCH_FROM || query) && (
        <input
          type="text"
          aria-label={`Search ${option.label}`}
          placeholder="Search"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
      )}
      <div class="ticks">
        {found.slice(0, MAX_SHOWN).map(({ title }) => (
          <label key={title} title={title}>
            <input type="checkbox" checked={chosen.includes(title)} onChange={() => toggle(title)} />
            <span>{title}</span>
          </label>
        ))}
      </div>
      {found.length > MAX_SHOWN && <p class="help">There are more: type to narrow the list.</p>}
    </fieldset>
  );
}
