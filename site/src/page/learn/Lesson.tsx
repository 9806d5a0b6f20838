// The lesson's panel, which stays at the foot of the window and points at the page above it.

import { useEffect, useRef } from "preact/hooks";
import type { LessonStep, Result } from "../../shim/types.ts";
import { Icon } from "../Icon.tsx";
import { outcome, phase } from "../state/store.ts";
import { showView, wantedView } from "../state/view.ts";
import { noticeOf, quotedColumn } from "./notice.ts";
import { goTo, place, steps, toggleTrial, trying } from "./place.ts";
import { reveal, revealColumn } from "./reveal.ts";

export function Lesson() {
  const at = place.value;
  const step = at === undefined ? undefined : steps[at];
  return at !== undefined && step ? <Panel at={at} step={step} /> : null;
}

function selectorOf({ chart, table }: LessonStep): string {
  if (chart) return `[data-chart="${chart}"]`;
  return table ? `[data-table="${table}"]` : ".lead";
}

function viewOf({ chart, table }: LessonStep, { charts, tables }: Result): string | undefined {
  return (table ? tables[table] : charts.find(({ id }) => id === chart))?.in;
}

/** Gives the keyboard to the subject's first control, in its view. */
function enter(step: LessonStep, result?: Result): void {
  if (result) showView(viewOf(step, result));
  requestAnimationFrame(() => {
    const subject = document.querySelector(selectorOf(step));
    subject?.scrollIntoView();
    subject?.querySelector<HTMLElement>("button, input, select, [tabindex='0']")?.focus({ preventScroll: true });
  });
}

function Panel({ at, step }: { at: number; step: LessonStep }) {
  const { title, text, trial } = step;
  const target = step.chart ? "chart" : step.table && "table";
  const panel = useRef<HTMLElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  const visit = useRef<HTMLButtonElement>(null);
  const result = outcome.value?.kind === "result" ? outcome.value.result : undefined;
  const hasTried = trying.value && phase.value === "done";
  const isLast = at === steps.length - 1;
  useEffect(() => heading.current?.focus({ preventScroll: true }), []);
  useEffect(() => {
    if (result && target) showView(viewOf(step, result));
  }, [step, result]);
  // A run can move the target, by adding or dropping a warning above it.
  useEffect(() => {
    const subject = document.querySelector<HTMLElement>(selectorOf(step));
    if (!subject || !panel.current) return undefined;
    subject.setAttribute("data-taught", "");
    // A student who is working its controls must not have them moved.
    if (!subject.contains(document.activeElement)) reveal(subject, panel.current);
    const column = hasTried && quotedColumn(step);
    if (column) revealColumn(subject, column);
    const goBack = (event: Event) => (event as KeyboardEvent).key === "Escape" && visit.current?.focus();
    subject.addEventListener("keydown", goBack);
    return () => {
      subject.removeAttribute("data-taught");
      subject.removeEventListener("keydown", goBack);
    };
  }, [step, result, hasTried, wantedView.value]);
  const close = () => {
    goTo(undefined);
    document.querySelector<HTMLElement>(".lead")?.focus({ preventScroll: true });
  };
  return (
    <section ref={panel} class="lesson" aria-label="Lesson" onKeyDown={(event) => event.key === "Escape" && close()}>
      <div aria-live="polite">
        <h2 ref={heading} tabIndex={-1}>
          <span class="kicker">
            Step {at + 1} of {steps.length}
          </span>{" "}
          {title}
        </h2>
        {trial && result && hasTried ? <p class="tried">{noticeOf(step, result)}</p> : <p>{text}</p>}
      </div>
      <div class="buttons">
        {target && (
          <button type="button" class="link" ref={visit} onClick={() => enter(step, result)}>
            Go to the {target} <span class="unseen">(Escape comes back)</span>
          </button>
        )}
        {trial && (
          <button type="button" class="trial" onClick={toggleTrial}>
            {trying.value ? "End the trial" : trial.label}
          </button>
        )}
        <span class="buttons">
          <button type="button" aria-disabled={at === 0} onClick={() => at > 0 && goTo(at - 1)}>
            Back
          </button>
          <button type="button" class="primary" onClick={() => (isLast ? close() : goTo(at + 1))}>
            {isLast ? "Finish" : "Next"}
          </button>
        </span>
      </div>
      <button type="button" class="icon" aria-label="Close the lesson" onClick={close}>
        <Icon name="close" />
      </button>
    </section>
  );
}
