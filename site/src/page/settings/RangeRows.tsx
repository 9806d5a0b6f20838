// The control for a range, a list of ranges, or a list of named windows.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Option } from "../../shim/types.ts";
import { Icon } from "../Icon.tsx";
import type { Notation } from "../state/notation.ts";
import { isFilled, type Row } from "../state/rows.ts";
import { SettingInput } from "./SettingInput.tsx";
import { useRows } from "./useRows.ts";
import { type ControlProps, groupWiring } from "./wiring.ts";

const OPEN_ENDS = { from: "the start", to: "the end" };

export function RangeRows({ option, value, notation, wiring }: ControlProps & { notation: Notation }) {
  const { rows, edit, commit, add, remove } = useRows(option, value, notation);
  const list = option.kind !== "range";
  const group = useRef<HTMLFieldSetElement>(null);
  const adder = useRef<HTMLButtonElement>(null);
  const justAdded = useRef(false);
  useLayoutEffect(() => {
    if (justAdded.current) group.current?.querySelector<HTMLElement>(".range-row:last-of-type input")?.focus();
    justAdded.current = false;
  }, [rows.length]);
  const onAdd = () => {
    justAdded.current = true;
    add();
  };
  const onRemove = (at: number) => {
    adder.current?.focus();
    remove(at);
  };
  return (
    <fieldset ref={group} {...groupWiring(option, wiring)}>
      {rows.map((row, at) => (
        <RangeRow
          key={at}
          {...{ option, row, notation, commit }}
          title={list ? `${option.label} ${at + 1}` : option.label}
          edit={(changes) => edit(at, changes)}
          remove={list ? () => onRemove(at) : undefined}
        />
      ))}
      {list && (
        <button ref={adder} type="button" class="small" aria-label={`Add to ${option.label}`} onClick={onAdd}>
          <Icon name="add" />
          Add
        </button>
      )}
    </fieldset>
  );
}

interface RowProps {
  option: Option;
  row: Row;
  title: string;
  notation: Notation;
  edit: (changes: Partial<Row>) => void;
  commit: (final: boolean) => void;
  remove?: () => void;
}

function RangeRow({ option, row, title, notation, edit, commit, remove }: RowProps) {
  const box = useRef<HTMLDivElement>(null);
  const input = (part: "name" | "from" | "to") => (
    <SettingInput
      class={part}
      aria-label={`${title}: ${part}`}
      inputMode={part === "name" ? undefined : notation.inputMode}
      placeholder={part === "name" ? "Name (optional)" : row.openEnded ? OPEN_ENDS[part] : notation.placeholder}
      value={row[part]}
      onInput={(event) => edit({ [part]: event.currentTarget.value })}
      // Moving on within the row is no sign that the row is finished.
      onBlur={(event) => commit(!box.current?.contains(event.relatedTarget as Node | null))}
      onKeyDown={(event) => event.key === "Enter" && commit(true)}
    />
  );
  const setFlag = (flag: boolean) => {
    edit({ flag });
    commit(true);
  };
  return (
    <div class="range-row" ref={box}>
      {option.kind === "windows" && input("name")}
      <div class="ends">
        {input("from")}
        <span aria-hidden="true">to</span>
        {input("to")}
      </div>
      {option.flag && (
        <label class="flag">
          <input type="checkbox" checked={row.flag} onChange={(event) => setFlag(event.currentTarget.checked)} />
          {option.flag.label}
        </label>
      )}
      {remove && (
        <button type="button" class="icon" aria-label={`Remove ${row.name || title}`} onClick={remove}>
          <Icon name="close" />
        </button>
      )}
      {!isFilled(row) && (remove || row.from || row.to) && <p class="help">Not used until both ends are filled in.</p>}
    </div>
  );
}
