// The corrections that concern a whole file. Each shows what the reader decided until the user overrules it.

import { useId, useState } from "preact/hooks";
import type { Corrections as Changes, FileReport } from "../../shim/types.ts";
import { TextInput } from "../settings/TextInput.tsx";
import { correct } from "../state/actions.ts";
import { entry } from "../state/analysis.ts";
import { toNumber } from "../state/notation.ts";
import { analysis } from "../state/store.ts";

const DATE_ORDERS = Object.entries({ "day-first": "Day first (31/12)", "month-first": "Month first (12/31)" });
const WEEKS = Object.entries({ iso: "ISO, Monday to Sunday", us: "US, Sunday to Saturday" });
const COUNTS = Object.entries({
  "per-period": "Each period’s own deaths",
  "running-total": "A running total",
  "one-per-row": "One death each",
});
const ABSENT_ROWS = Object.entries({ missing: "Missing", zero: "No deaths" });
const DECIMALS = Object.entries({ point: "Point (1,204.5)", comma: "Comma (1.204,5)" });
const NO_COLUMNS: Changes = { roles: undefined, labels: undefined };

export function Corrections({ report }: { report: FileReport }) {
  const id = useId();
  const [refused, setRefused] = useState<string>();
  const made = entry(analysis.value.read, report.name);
  const now = { ...report, ...definedOf(made) };
  const set = (changes: Changes) => correct(report.name, changes);
  const setLine = (text: string) => {
    const isRefused = text.trim() !== "" && !isLine(text);
    setRefused(isRefused ? text.trim() : undefined);
    if (isRefused) return;
    const line = toNumber(text);
    // Another header has other columns, so what was said of the old ones goes.
    if (line !== made?.header_line) set({ header_line: line, ...NO_COLUMNS });
  };
  const sheets = report.sheets ?? [];
  if (!report.format && !made) return null;
  return (
    <div class="corrections">
      {sheets.length > 1 && (
        <Choice
          label="Sheet"
          value={now.sheet}
          choices={sheets.map((sheet) => [sheet, sheet])}
          choose={(sheet) => set({ sheet, header_line: undefined, ...NO_COLUMNS })}
        />
      )}
      <div class="field line">
        <label for={id}>{report.sheet ? "Header row" : "Header line"}</label>
        <TextInput
          id={id}
          inputMode="numeric"
          text={String(now.header_line ?? "")}
          isWhole={(text) => /^\d*$/.test(text)}
          commit={setLine}
        />
      </div>
      {refused && (
        <p class="help fault" role="alert">
          “{refused}” was not used. Give the header’s number, counting from 1, or empty the field to have it found.
        </p>
      )}
      {now.date_order && (
        <Choice
          label="Date order"
          value={now.date_order}
          choices={DATE_ORDERS}
          choose={(date_order) => set({ date_order } as Changes)}
        />
      )}
      {now.weeks && (
        <Choice label="Kind of week" value={now.weeks} choices={WEEKS} choose={(weeks) => set({ weeks } as Changes)} />
      )}
      {made && (
        <button type="button" onClick={() => correct(report.name, null)}>
          Undo corrections
        </button>
      )}
    </div>
  );
}

/** The corrections that few files need. Each is left to the reader until it is set. */
export function RareCorrections({ report }: { report: FileReport }) {
  const id = useId();
  const made = entry(analysis.value.read, report.name) ?? {};
  const choice = (label: string, name: "counts" | "absent_rows" | "decimal", choices: [string, string][]) => (
    <Choice
      label={label}
      value={made[name]}
      choices={choices}
      unset="As found"
      choose={(value) => correct(report.name, { [name]: value || undefined })}
    />
  );
  const setYear = (text: string) => {
    // The engine refuses a number that is no year, and says so.
    const year = /^\d{1,6}$/.test(text.trim()) ? Number(text) : undefined;
    if (year !== made.year) correct(report.name, { year });
  };
  const setDay = (text: string) => {
    const day = text.trim() || undefined;
    if (day !== made.as_of) correct(report.name, { as_of: day });
  };
  return (
    <div class="corrections">
      {choice("The rows give", "counts", COUNTS)}
      {choice("An absent row means", "absent_rows", ABSENT_ROWS)}
      {choice("Decimal mark", "decimal", DECIMALS)}
      <div class="field">
        <label for={id}>Year, if the file gives none</label>
        <TextInput
          id={id}
          inputMode="numeric"
          text={String(made.year ?? "")}
          isWhole={(text) => /^(\d{4})?$/.test(text)}
          commit={setYear}
        />
      </div>
      <div class="field">
        <label for={`${id}-as-of`}>Downloaded on</label>
        <TextInput
          id={`${id}-as-of`}
          text={made.as_of ?? ""}
          placeholder={report.as_of ?? "YYYY-MM-DD"}
          isWhole={(text) => /^(\d{4}-\d\d-\d\d)?$/.test(text)}
          commit={setDay}
        />
      </div>
    </div>
  );
}

function isLine(text: string): boolean {
  return /^[1-9]\d{0,6}$/.test(String(toNumber(text)));
}

function definedOf(changes: Changes | undefined): Changes {
  return Object.fromEntries(Object.entries(changes ?? {}).filter(([, value]) => value !== undefined));
}

interface ChoiceProps {
  label: string;
  value?: string;
  /** Pairs of a value and its label. */
  choices: [string, string][];
  /** The name of a choice that takes the value back, if there is one. */
  unset?: string;
  choose: (value: string) => void;
}

export function Choice({ label, value = "", choices, unset, choose }: ChoiceProps) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => choose(event.currentTarget.value)}>
        {(unset || !value) && <option value="">{unset ?? "Choose"}</option>}
        {choices.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
