// What the reader made of each file, with the means to overrule it.

import { signal } from "@preact/signals";
import { fixed } from "../../format.ts";
import type { Account, FileReport } from "../../shim/types.ts";
import { Fold } from "../Fold.tsx";
import { failure, inspection } from "../state/store.ts";
import { showView } from "../state/view.ts";
import { Corrections, RareCorrections } from "./Corrections.tsx";
import { Preview } from "./Preview.tsx";
import { lastRenamed, Renaming } from "./Renaming.tsx";

/** A new object each time, so that asking for the same file again opens it again. */
const revealed = signal<{ name: string } | undefined>(undefined);

const FREQUENCIES = { day: "Daily", week: "Weekly", month: "Monthly", year: "Yearly" };

/** Opens a file's report and takes the reader there. */
export function revealFile(name: string): void {
  revealed.value = { name };
  const at = inspection.value?.files.findIndex((file) => file.name === name);
  showView("data");
  requestAnimationFrame(() => {
    const summary = document.querySelector<HTMLElement>(`#file-${at} > summary`);
    summary?.focus({ preventScroll: true });
    summary?.scrollIntoView();
  });
}

export function Understood() {
  const files = inspection.value?.files ?? [];
  if (files.length === 0) return null;
  return (
    <section class="part understood">
      <h2>What was understood</h2>
      <p class="caption">Open a file to see how it was read, and to correct anything that is wrong.</p>
      {files.map((report, at) => (
        <Report key={report.name} report={report} id={`file-${at}`} />
      ))}
    </section>
  );
}

function Report({ report, id }: { report: FileReport; id: string }) {
  const { name, holds, span, error } = report;
  const atFault = Boolean(error) || (failure.value?.file === name && !failure.value.dimension);
  const gist = error ? "could not be read" : [holds, span].filter(Boolean).join(", ");
  return (
    <Fold
      id={id}
      openOn={(revealed.value?.name === name && revealed.value) || atFault}
      summary={
        <>
          <h3>{name}</h3>
          <span class={error ? "aside fault" : "aside"}>{gist}</span>
        </>
      }
    >
      {error && error.message !== failure.value?.message && <p class="fault">{error.message}</p>}
      <Facts report={report} />
      <Corrections report={report} />
      <Preview report={report} />
      {report.columns && (
        <Fold summary="Rename labels, and other corrections" openOn={lastRenamed.value?.file === name}>
          <Renaming report={report} />
          <RareCorrections report={report} />
        </Fold>
      )}
    </Fold>
  );
}

/** What became of each number in the file. */
function accountLines(account: Account | undefined): string[] {
  if (!account?.numbers) return [];
  const MOST_NAMED = 3;
  const unused = (account.unused ?? []).map(({ count, reason, columns = [] }) => {
    const named = columns.slice(0, MOST_NAMED).map((key) => `“${key}”`);
    const more = columns.length > MOST_NAMED ? ` and ${fixed(columns.length - MOST_NAMED, 0)} more` : "";
    return `${fixed(count, 0)}${named.length > 0 ? ` in ${named.join(", ")}${more}` : ""} are not: ${reason}`;
  });
  const about = account.estimated ? "About " : "";
  return [`${about}${fixed(account.used, 0)} of ${fixed(account.numbers, 0)} are read as values`, ...unused];
}

function Facts({ report }: { report: FileReport }) {
  const facts = Object.entries({
    Format: [report.format],
    Contents: [report.holds],
    Span: [report.span],
    Frequency: [report.frequency && FREQUENCIES[report.frequency]],
    Rows: [report.rows && fixed(report.rows, 0)],
    "Set aside": report.set_aside ?? [],
    Numbers: accountLines(report.account),
    Totals: report.account?.checks?.map(({ text, agrees }) => (agrees ? text : `${text} They should agree.`)) ?? [],
  }).filter(([, values]) => values[0]);
  if (facts.length === 0) return <p class="quiet">Nothing in this file could be read as a table.</p>;
  return (
    <dl class="facts">
      {facts.map(([term, values]) => (
        <div key={term}>
          <dt>{term}</dt>
          {values.map((value) => (
            <dd key={value}>{value}</dd>
          ))}
        </div>
      ))}
    </dl>
  );
}
