// A searchable list of a dimension's labels, after the ARIA combobox pattern. Chosen labels are summed.

import { useId, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { fixed } from "../../format.ts";
import type { Dimension, Label } from "../../shim/types.ts";
import { Icon } from "../Icon.tsx";
import { select } from "../state/actions.ts";
import { entry } from "../state/analysis.ts";
import { ALL, chosenLabels, listed, search, toggled } from "../state/labels.ts";
import { analysis, failure, groupedBy } from "../state/store.ts";

const MAX_SHOWN = 300;

interface Props {
  dimension: Dimension;
  /** The picker is the page's question, and its list is always open. */
  asking?: boolean;
}

export function DimensionPicker({ dimension, asking = false }: Props) {
  const id = useId();
  const [query, setQuery] = useState("");
  const [opened, setOpened] = useState(false);
  const [active, setActive] = useState(-1);
  const labels = useMemo(() => listed(dimension), [dimension]);
  const found = useMemo(() => search(labels, query), [labels, query]);
  const shown = found.slice(0, MAX_SHOWN);
  const chosen = chosenLabels(dimension, entry(analysis.value.select, dimension.name) ?? []);
  const open = asking || opened;
  const fault = failure.value?.dimension === dimension.name && !asking ? failure.value : undefined;

  const close = () => {
    setOpened(false);
    setQuery("");
    setActive(-1);
  };
  const toggle = (label: Label) => select(dimension.name, toggled(dimension, chosen, label));
  const pick = (label: Label) => {
    toggle(label);
    if (query || dimension.single || label.total) close();
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const label = shown[active];
    if (step) {
      setOpened(true);
      setActive(Math.max(0, Math.min(shown.length - 1, active + step)));
    } else if (event.key === "Enter" && open && label) {
      // Enter only ever chooses. A label is taken away by its own button.
      if (chosen.includes(label)) close();
      else pick(label);
    } else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  };
  useLayoutEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [active]);

  return (
    <div class={asking ? "field picker asking" : "field picker"} data-dimension={dimension.name}>
      <label for={id} class={asking ? "unseen" : undefined}>
        {asking ? `Choose: ${dimension.title}` : dimension.title}
      </label>
      <div class="combo">
        <input
          id={id}
          type="text"
          role="combobox"
          autocomplete="off"
          spellcheck={false}
          aria-autocomplete="list"
          aria-expanded={open && shown.length > 0}
          aria-controls={`${id}-list`}
          aria-activedescendant={open && shown[active] ? `${id}-${active}` : undefined}
          aria-describedby={`${id}-chosen`}
          aria-invalid={fault && !fault.incomplete}
          placeholder={placeholderOf(dimension, chosen)}
          value={query}
          onInput={(event) => {
            setQuery(event.currentTarget.value);
            setOpened(true);
            setActive(0);
          }}
          onClick={() => setOpened(!opened)}
          onBlur={asking ? undefined : close}
          onKeyDown={onKeyDown}
        />
        <Icon name="down" />
        {open && (
          // biome-ignore lint/a11y/noStaticElementInteractions: this only keeps the focus in the search field.
          <div class="choices" onMouseDown={(event) => event.preventDefault()}>
            <LabelList {...{ id, dimension, shown, chosen, active, pick }} />
            <p class="help" role="status">
              {footnote(dimension, found.length)}
            </p>
          </div>
        )}
      </div>
      <div id={`${id}-chosen`} class="chips">
        {entry(analysis.value.select, dimension.name)?.includes(ALL) && (
          <button type="button" aria-label="Deselect all" onClick={() => select(dimension.name, [])}>
            All
            <Icon name="close" />
          </button>
        )}
        {chosen.map((label) => (
          <button key={label.value} type="button" aria-label={`Deselect ${label.title}`} onClick={() => toggle(label)}>
            {label.title}
            <Icon name="close" />
          </button>
        ))}
        {fault && !fault.incomplete && <p class="help fault">{fault.message}</p>}
      </div>
    </div>
  );
}

interface ListProps {
  id: string;
  dimension: Dimension;
  shown: Label[];
  chosen: Label[];
  active: number;
  pick: (label: Label) => void;
}

function LabelList({ id, dimension, shown, chosen, active, pick }: ListProps) {
  if (shown.length === 0) return null;
  return (
    <div
      id={`${id}-list`}
      role="listbox"
      aria-label={dimension.title}
      aria-multiselectable={!dimension.single}
      tabIndex={-1}
    >
      {shown.map((label, i) => (
        // biome-ignore lint/a11y: the search field keeps the focus and hears the keys.
        <div
          key={label.value}
          id={`${id}-${i}`}
          role="option"
          class={i === active ? "active" : undefined}
          aria-selected={chosen.includes(label)}
          onClick={() => pick(label)}
        >
          {chosen.includes(label) && <Icon name="tick" />}
          {label.title}
        </div>
      ))}
    </div>
  );
}

/** With nothing chosen, says what the engine takes. */
function placeholderOf({ name, labels, required, single }: Dimension, chosen: Label[]): string {
  if (chosen.length > 0) return single ? "Choose another" : "Search or add another";
  if (groupedBy.value.includes(name)) return "All, side by side";
  if (entry(analysis.value.select, name)?.includes(ALL)) return "All, added up";
  if (required || single) return "Search or choose";
  return labels.find((label) => label.total)?.title ?? "All, added up";
}

function footnote({ name, single }: Dimension, found: number): string {
  if (found === 0) return "Nothing matches.";
  if (found > MAX_SHOWN) return `${fixed(found - MAX_SHOWN, 0)} more: type to narrow the list.`;
  if (groupedBy.value.includes(name)) return "Several stand side by side.";
  return single ? "Choose one." : "Several are added up.";
}
