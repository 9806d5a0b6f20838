import { useEffect, useRef } from "preact/hooks";
import { Understood } from "./files/Understood.tsx";
import { Notices } from "./Notices.tsx";
import { About } from "./results/About.tsx";
import { Answer, ExampleNote } from "./results/Answer.tsx";
import { Charts } from "./results/Charts.tsx";
import { Contents } from "./results/Contents.tsx";
import { Notes } from "./results/Notes.tsx";
import { Cancelled, Problem } from "./results/Problem.tsx";
import { Tables } from "./results/Tables.tsx";
import { Settings } from "./settings/Settings.tsx";
import { Share } from "./share/Share.tsx";
import { requestFor } from "./state/analysis.ts";
import { analysis, method, methodNamed, outcome, partial, phase } from "./state/store.ts";

/** The page once it has files. The order is a phone's: the answer, the settings, then the evidence. */
export function Workspace() {
  const growing = partial.value?.analysis === analysis.value;
  const last = growing ? partial.value : outcome.value;
  const result = last?.kind === "result" ? last.result : undefined;
  const described = result ? methodNamed(result.method) : method.value;
  const stale = phase.value === "running" && !growing;
  const lead = useRescuedFocus();
  return (
    <div class={stale ? "workspace stale" : "workspace"}>
      <section class="lead" aria-label="Answer" ref={lead} tabIndex={-1}>
        <Notices />
        <div aria-live="polite">
          {!last && <p class="sentence quiet">Working on your files…</p>}
          {result && (
            <Answer
              answer={result.answer}
              method={described}
              unfinished={growing ? "More to come…" : stale ? "Updating…" : undefined}
            />
          )}
          {last?.kind === "cancelled" && <Cancelled />}
        </div>
        {last?.kind === "failure" && <Problem failure={last.failure} />}
        {result && last?.analysis.example && <ExampleNote {...last.analysis.example} files={last.analysis.files} />}
        {result && <Notes notes={result.notes} />}
        {result && <Contents result={result} />}
      </section>
      <Settings />
      <div class="evidence">
        {result && <Charts charts={result.charts} />}
        {result && <Tables result={result} />}
        {result && described && last && !growing && (
          <Share request={requestFor(last.analysis, described)} result={result} method={described} />
        )}
        <Understood />
        {result && described && <About method={described} />}
      </div>
    </div>
  );
}

/** Where the control that had the focus has gone, as a fix's button does, the keyboard goes on from the answer. */
function useRescuedFocus() {
  const lead = useRef<HTMLElement>(null);
  useEffect(() => window.scrollTo(0, 0), []);
  useEffect(() => {
    if (document.activeElement === document.body) lead.current?.focus({ preventScroll: true });
  }, [outcome.value]);
  return lead;
}
