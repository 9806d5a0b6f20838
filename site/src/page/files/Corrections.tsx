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
    // Another header has other columns, so the roles given to the old ones go.
    if (line !== made?.header_line) set({ header_line: line, roles: undefined });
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
          choose={(sheet) => set({ sheet, header_line: undefined, roles: undefined })}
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
  choose: (value: string) => void;
}

function Choice({ label, value = "", choices, choose }: ChoiceProps) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => choose(event.currentTarget.value)}>
        {!value && <option value="">Choose</option>}
        {choices.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
