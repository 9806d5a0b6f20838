import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Understood } from "./files/Understood.tsx";
import { Notices } from "./Notices.tsx";
import { Answer } from "./results/Answer.tsx";
import { ExampleNote } from "./results/ExampleNote.tsx";
import { Notes } from "./results/Notes.tsx";
import { Cancelled, Problem } from "./results/Problem.tsx";
import { Views } from "./results/Views.tsx";
import { Settings } from "./settings/Settings.tsx";
import { analysis, lastResult, method, methodNamed, outcome, partial, phase } from "./state/store.ts";
import { useScrollAnchor } from "./useScrollAnchor.ts";

/** The page once it has files. The order is a phone's: the answer, the settings, then the evidence. */
export function Workspace() {
  const growing = partial.value?.analysis === analysis.value;
  const shown = growing ? partial.value : lastResult.value;
  const result = shown?.result;
  const ended = growing ? undefined : outcome.value;
  const described = result ? methodNamed(result.method) : method.value;
  const outdated = ended !== undefined && ended.kind !== "result";
  const updating = phase.value === "running" && !growing;
  const answerIsPainted = useOncePainted(shown !== undefined);
  // A first answer with more to come does not wait for its charts.
  const hasViews = shown && described && (answerIsPainted || !growing);
  const lead = useRescuedFocus();
  const evidence = useScrollAnchor<HTMLDivElement>();
  return (
    <div class={updating || outdated ? "workspace stale" : "workspace"}>
      <section class="lead" aria-label="Answer" ref={lead} tabIndex={-1}>
        <Notices />
        {ended?.kind === "failure" && <Problem failure={ended.failure} />}
        <div aria-live="polite">
          {!shown && !ended && <p class="sentence quiet">Working on your files…</p>}
          {ended?.kind === "cancelled" && <Cancelled />}
          {result && (
            <Answer
              answer={result.answer}
              method={described}
              outdated={outdated}
              unfinished={growing ? "More to come…" : updating && !outdated ? "Updating…" : undefined}
            />
          )}
        </div>
        {shown?.analysis.example && <ExampleNote {...shown.analysis.example} files={shown.analysis.files} />}
        {result && <Notes notes={result.notes} />}
      </section>
      <Settings />
      <div class="evidence" ref={evidence}>
        {hasViews ? <Views shown={shown} method={described} unfinished={growing} /> : <Understood />}
      </div>
    </div>
  );
}

/** Follows a condition, but only after the browser has painted what came with it. */
function useOncePainted(holds: boolean): boolean {
  const [painted, setPainted] = useState(holds);
  // A plain effect stops waiting for a frame that is late.
  useLayoutEffect(() => {
    const frame = requestAnimationFrame(() => setTimeout(() => setPainted(holds)));
    return () => cancelAnimationFrame(frame);
  }, [holds]);
  return painted;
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
