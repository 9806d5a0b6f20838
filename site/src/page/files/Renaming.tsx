// Gives a file's labels other names, such as ages for an office's codes.

import { signal } from "@preact/signals";
import { useId, useState } from "preact/hooks";
import type { FileReport } from "../../shim/types.ts";
import { TextInput } from "../settings/TextInput.tsx";
import { correct } from "../state/actions.ts";
import { entry, withEntry } from "../state/analysis.ts";
import { analysis } from "../state/store.ts";
import { Choice } from "./Corrections.tsx";

const MOST_HEADERS = 300;

/** The list in which a label was last renamed. A name can turn a question into a result, which moves the report. */
export const lastRenamed = signal<{ file: string; list: string } | undefined>(undefined);

interface Label {
  column: string;
  text: string;
}

/** The labels of each column of labels, the sub-headings, and then all the headers that stand over numbers. */
function labelLists({ columns = [], headings = [] }: FileReport): Map<string, Label[]> {
  const lists = new Map<string, Label[]>();
  const headers: Label[] = [];
  for (const { key, header, role, labels = [] } of columns) {
    const own = labels.map((text) => ({ column: key, text }));
    if (labels.every((text) => header.includes(text))) headers.push(...own);
    else if (role !== "ignored") lists.set(`Labels of ${key}`, own);
  }
  const subheadings = headings.map((text) => ({ column: "heading", text }));
  if (subheadings.length > 0) lists.set("Sub-headings", subheadings);
  if (headers.length > 0) lists.set("Headers of the numbers", headers.slice(0, MOST_HEADERS));
  return lists;
}

export function Renaming({ report }: { report: FileReport }) {
  const lists = labelLists(report);
  const [wanted, setWanted] = useState(lastRenamed.peek()?.list ?? "");
  const names = [...lists.keys()];
  const shown = lists.has(wanted) ? wanted : (names[0] ?? "");
  if (names.length === 0) return null;
  return (
    <div class="renaming">
      <div class="corrections">
        <Choice label="Rename" value={shown} choices={names.map((name) => [name, name])} choose={setWanted} />
      </div>
      <p class="help">
        Type what a label means, such as 0-64, 85+, female, total, unknown or 2020-03. “ignored” leaves its numbers out.
      </p>
      <div class="names">
        {lists.get(shown)?.map((label) => (
          <Name key={`${label.column}\n${label.text}`} file={report.name} list={shown} {...label} />
        ))}
      </div>
    </div>
  );
}

function Name({ file, list, column, text }: Label & { file: string; list: string }) {
  const id = useId();
  const made = () => entry(analysis.value.read, file)?.labels ?? {};
  const name = entry(entry(made(), column) ?? {}, text) ?? "";
  const rename = (typed: string) => {
    if (typed.trim() === name) return;
    lastRenamed.value = { file, list };
    const own = withEntry(entry(made(), column) ?? {}, text, typed.trim() || null);
    const labels = withEntry(made(), column, Object.keys(own).length > 0 ? own : null);
    correct(file, { labels: Object.keys(labels).length > 0 ? labels : undefined });
  };
  return (
    <div class="field">
      <label for={id}>{text}</label>
      <TextInput id={id} text={name} placeholder="Unchanged" isWhole={() => false} commit={rename} />
    </div>
  );
}
