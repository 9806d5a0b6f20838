import { useContext, useEffect, useState } from "preact/hooks";
import type { Table } from "../../shim/types.ts";
import { download } from "../download.ts";
import { copyText } from "./clipboard.ts";
import { fileStem, ProvenanceContext } from "./provenance.ts";
import { fullCsv, readingCsv, tabSeparated } from "./sheets.ts";
import { useWhenCurrent } from "./useWhenCurrent.ts";

const TELL_MS = 4000;

interface Props {
  table: Table;
  /** The rows as they are sorted and filtered. */
  rows?: number[];
}

export function TableExports({ table, rows }: Props) {
  const provenance = useContext(ProvenanceContext);
  const stem = fileStem(table.title, provenance);
  const saveRounded = useWhenCurrent(async () => download(`${stem}.csv`, await readingCsv(table, provenance, rows)));
  const saveFull = useWhenCurrent(async () => download(`${stem}-all-digits.csv`, await fullCsv(table, provenance)));
  return (
    <span class="exports">
      <CopyButton title={table.title} text={() => tabSeparated(table, provenance, rows)} />
      <button
        type="button"
        title="Rounded, sorted and filtered as it is here"
        aria-label={`Download CSV: ${table.title}`}
        {...saveRounded}
      >
        CSV
      </button>
      <button
        type="button"
        title="Every row and column as CSV, unrounded"
        aria-label={`All digits: ${table.title}`}
        {...saveFull}
      >
        All digits
      </button>
    </span>
  );
}

function CopyButton({ title, text }: { title: string; text: () => string }) {
  const [told, tell] = useState("");
  useEffect(() => {
    const timer = told ? setTimeout(() => tell(""), TELL_MS) : undefined;
    return () => clearTimeout(timer);
  }, [told]);
  const copy = useWhenCurrent(async () =>
    tell((await copyText(text())) ? "Copied." : "The browser would not copy. Save the CSV."),
  );
  return (
    <>
      <span class="aside" role="status">
        {told}
      </span>
      <button type="button" aria-label={`Copy for a spreadsheet: ${title}`} {...copy}>
        Copy
      </button>
    </>
  );
}
