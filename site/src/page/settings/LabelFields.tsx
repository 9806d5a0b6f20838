// The controls for a list of a dimension's labels, and for named groups of them.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Label, LabelGroup, Option, OptionValue } from "../../shim/types.ts";
import { Icon } from "../Icon.tsx";
import { optionValue, setOption } from "../state/actions.ts";
import { search } from "../state/labels.ts";
import { dimensions, method } from "../state/store.ts";
import { TextInput } from "./TextInput.tsx";
import type { Wiring } from "./wiring.ts";

const SEARCH_FROM = 20;
const MOST_SHOWN = 200;

interface Props {
  option: Option;
  value?: OptionValue;
  wiring: Wiring;
}

/** The method's first list of labels says which are in use. Its other options choose among those. */
function labelsFor(option: Option, chosen: string[]): string[] {
  const first = method.value?.options.find(({ kind, unit }) => kind === "labels" && unit === option.unit);
  const inUse = first && first.name !== option.name ? (optionValue(first.name) as string[] | undefined) : undefined;
  const listed = dimensions.value.find(({ name }) => name === option.unit)?.labels ?? [];
  const titles = listed.filter((label) => !label.total).map((label) => label.title);
  const remainder = inUse && !inUse.some((name) => name.toLowerCase() === "other") ? ["other"] : [];
  return [...new Set([...(inUse ?? titles), ...remainder, ...chosen])];
}

export function LabelTicks({ option, value, wiring }: Props) {
  const chosen = (value ?? []) as string[];
  const [query, setQuery] = useState("");
  const all = labelsFor(option, chosen).map((title): Label => ({ value: title, title }));
  const found = search(all, query);
  const toggle = (title: string) =>
    setOption(option.name, chosen.includes(title) ? chosen.filter((other) => other !== title) : [...chosen, title]);
  return (
    <fieldset id={wiring.id} aria-label={option.label} aria-describedby={wiring["aria-describedby"]} tabIndex={-1}>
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
        {found.slice(0, MOST_SHOWN).map(({ title }) => (
          <label key={title} title={title}>
            <input type="checkbox" checked={chosen.includes(title)} onChange={() => toggle(title)} />
            <span>{title}</span>
          </label>
        ))}
      </div>
      {found.length > MOST_SHOWN && <p class="help">There are more: type to narrow the list.</p>}
    </fieldset>
  );
}

export function GroupRows({ option, value, wiring }: Props) {
  const groups = (value ?? []) as LabelGroup[];
  /** The name of a new group, which stays here until it has a label. */
  const [pending, setPending] = useState<string>();
  const rows = pending === undefined ? groups : [...groups, { name: pending, labels: [] }];
  const taken = groups.flatMap((group) => group.labels);
  const free = labelsFor(option, []).filter((label) => !taken.includes(label));
  const box = useRef<HTMLFieldSetElement>(null);
  useLayoutEffect(() => {
    if (pending !== undefined)
      box.current?.querySelector<HTMLInputElement>(".label-group:last-of-type input")?.select();
  }, [pending === undefined]);

  const change = (at: number, next?: LabelGroup) => {
    if (at === groups.length) setPending(next?.labels.length === 0 ? next.name : undefined);
    const kept = rows.flatMap((row, i) => (i === at ? (next ?? []) : row)).filter((row) => row.labels.length > 0);
    setOption(option.name, kept.length > 0 ? kept : null);
    if (!kept.some((row) => row === next) && (!next || at < groups.length)) box.current?.focus();
  };
  const add = () => {
    let number = groups.length + 1;
    while (groups.some(({ name }) => name === `Group ${number}`)) number++;
    setPending(`Group ${number}`);
  };
  return (
    <fieldset
      ref={box}
      id={wiring.id}
      aria-label={option.label}
      aria-describedby={wiring["aria-describedby"]}
      tabIndex={-1}
    >
      {rows.map((group, at) => (
        <GroupRow key={at} {...{ group, free }} noun={option.unit ?? "label"} change={(next) => change(at, next)} />
      ))}
      {pending === undefined && (
        <button type="button" class="small" aria-label={`Add to ${option.label}`} onClick={add}>
          <Icon name="add" />
          Add
        </button>
      )}
    </fieldset>
  );
}

/** On a closed list these keys would choose at once, and here a choice adds a label. */
function openInsteadOfChoosing(event: KeyboardEvent): void {
  const list = event.target;
  const chooses =
    /^(Arrow\w+|Home|End|Page\w+|\S)$/.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey;
  const isOpen = list instanceof Element && CSS.supports("selector(:open)") && list.matches(":open");
  if (!chooses || isOpen || !(list instanceof HTMLSelectElement) || !list.showPicker) return;
  event.preventDefault();
  list.showPicker();
}

interface RowProps {
  group: LabelGroup;
  free: string[];
  noun: string;
  /** With no group, removes the row. */
  change: (next?: LabelGroup) => void;
}

function GroupRow({ group, free, noun, change }: RowProps) {
  const { name, labels } = group;
  const picker = useRef<HTMLSelectElement>(null);
  const drop = (label: string) => {
    picker.current?.focus();
    change({ name, labels: labels.filter((other) => other !== label) });
  };
  return (
    <div class="range-row label-group">
      <TextInput
        aria-label={`Name of ${name}`}
        text={name}
        isWhole={() => false}
        commit={(text) => text.trim() && change({ name: text.trim(), labels })}
      />
      <button type="button" class="icon" aria-label={`Remove ${name}`} onClick={() => change()}>
        <Icon name="close" />
      </button>
      <div class="chips">
        {labels.map((label) => (
          <button key={label} type="button" aria-label={`Take ${label} out of ${name}`} onClick={() => drop(label)}>
            {label}
            <Icon name="close" />
          </button>
        ))}
      </div>
      <select
        ref={picker}
        aria-label={`Add a ${noun} to ${name}`}
        value=""
        onKeyDown={openInsteadOfChoosing}
        onChange={(event) => change({ name, labels: [...labels, event.currentTarget.value] })}
      >
        <option value="">Add a {noun}…</option>
        {free.map((label) => (
          <option key={label} value={label}>
            {label}
          </option>
        ))}
      </select>
    </div>
  );
}
