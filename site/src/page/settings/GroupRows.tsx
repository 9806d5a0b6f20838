// The control for named groups of a dimension's labels.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { LabelGroup } from "../../shim/types.ts";
import { Icon } from "../Icon.tsx";
import { setOption } from "../state/actions.ts";
import { labelsFor } from "./offeredLabels.ts";
import { TextInput } from "./TextInput.tsx";
import { type ControlProps, groupWiring } from "./wiring.ts";

export function GroupRows({ option, value, wiring }: ControlProps) {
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
    <fieldset ref={box} {...groupWiring(option, wiring)}>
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
