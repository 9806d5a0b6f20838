// The report's body, in reading order. It has no controls, and needs no script.

import { DAY_MS, formatDay } from "../../format.ts";
import type { Answer, Note, Result } from "../../shim/types.ts";
import { groupBy } from "../groupBy.ts";
import { sourceOf } from "../publish/provenance.ts";
import { About } from "../results/About.tsx";
import { HowToRepeat } from "./HowToRepeat.tsx";
import { PrintedTable } from "./PrintedTable.tsx";
import type { Figure } from "./pictures.ts";
import type { Subject } from "./subject.ts";

/** More warnings or remarks than this would fill the first sheet, and stand after the first chart. */
const MAX_LEADING = 3;

interface Props extends Subject {
  figures: Figure[];
  checksums: string[];
}

export function Report({ figures, checksums, ...subject }: Props) {
  const { result, method, example, provenance } = subject;
  const now = new Date();
  const warnings = result.notes.filter(({ level }) => level === "warning");
  const remarks = result.notes.filter(({ level }) => level !== "warning");
  const leading = [...warnings.slice(0, MAX_LEADING), ...(remarks.length > MAX_LEADING ? [] : remarks)];
  const further = result.notes.filter((note) => !leading.includes(note));
  return (
    <>
      <header>
        <h1>Excess deaths{result.answer.subject && `: ${result.answer.subject}`}</h1>
        <p>{[provenance.period, `Source: ${sourceOf(provenance)}`].filter(Boolean).join(" · ")}</p>
        <p>
          {method.title} · {formatDay((now.getTime() - now.getTimezoneOffset() * 60_000) / DAY_MS)} · Graunt{" "}
          {result.version}
        </p>
      </header>
      <main>
        <Finding {...result.answer} />
        {result.views.map(({ name, lead }) => {
          // A view with no table only says what it lacks.
          const hasFigures = Object.values(result.tables).some((table) => table.in === name);
          return lead && hasFigures && <p key={name}>{lead}</p>;
        })}
        {example && (
          <p class="example">
            <b>Example: {example.title}.</b> {example.truth}
          </p>
        )}
        <Notes notes={leading} />
        {further.length === 0 ? (
          <Charts figures={figures} />
        ) : (
          <>
            <p class="further">After the first chart: {countInWords(further)}.</p>
            <Charts figures={figures.slice(0, 1)} />
            <section class="part further-notes">
              <h2>Further warnings and notes</h2>
              <Notes notes={further} />
            </section>
            <Charts figures={figures.slice(1)} />
          </>
        )}
        <Tables heading="Tables" result={result} folded={false} />
        <About method={method} heading="The method" />
        <HowToRepeat {...subject} checksums={checksums} />
        <Tables heading="Appendix: detailed tables" result={result} folded />
      </main>
    </>
  );
}

function Finding({ sentence, figure, detail }: Answer) {
  const [before, ...after] = figure ? sentence.split(figure) : [sentence];
  return (
    <div class="answer">
      <p class="sentence">
        {before}
        {after.length > 0 && <strong>{figure}</strong>}
        {after.join(figure)}
      </p>
      {detail && <p class="detail">{detail}</p>}
    </div>
  );
}

function countInWords(notes: Note[]): string {
  const warnings = notes.filter(({ level }) => level === "warning").length;
  const remarks = notes.length - warnings;
  return [
    warnings && `${warnings} more ${warnings === 1 ? "warning" : "warnings"}`,
    remarks && `${remarks} notes on what was done`,
  ]
    .filter(Boolean)
    .join(", and ");
}

function Notes({ notes }: { notes: Note[] }) {
  const [warnings, remarks] = [true, false].map((warns) =>
    notes.filter(({ level }) => (level === "warning") === warns),
  );
  return (
    <>
      {warnings?.map(({ text }) => (
        <p key={text} class="warning">
          <b>Warning.</b> {text}
        </p>
      ))}
      {Boolean(remarks?.length) && (
        <ul class="remarks">
          {remarks?.map(({ text }) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
      )}
    </>
  );
}

function Charts({ figures }: { figures: Figure[] }) {
  return groupBy(figures, (figure) => figure.section).map(([section, members]) => (
    <section key={section} class="part pictures">
      <h2 class={section ? undefined : "unseen"}>{section || "Charts"}</h2>
      {members.map(({ title, half, pictures, leftOut }) => [
        pictures.map(({ url, summary }, i) => (
          <img key={i} class={half ? "half" : undefined} src={url} alt={summary} />
        )),
        leftOut.length > 0 && (
          <p key="left out" class="caption">
            “{title}” has further views on the page: {leftOut.join("; ")}.
          </p>
        ),
      ])}
    </section>
  ));
}

function Tables({ heading, result, folded }: { heading: string; result: Result; folded: boolean }) {
  const blocks = result.table_order.flatMap((name) => {
    const table = result.tables[name];
    return table && Boolean(table.folded) === folded ? <PrintedTable key={name} name={name} table={table} /> : [];
  });
  if (blocks.length === 0) return null;
  return (
    <section class={folded ? "part appendix" : "part"}>
      <h2>{heading}</h2>
      {blocks}
    </section>
  );
}
