// The lesson's panel, which stays at the foot of the window and points at the page above it.

import { useEffect, useRef } from "preact/hooks";
import type { Result } from "../../shim/types.ts";
import { Icon } from "../Icon.tsx";
import { outcome, phase } from "../state/store.ts";
import { showView, wantedView } from "../state/view.ts";
import { goTo, place, step, toggleTrial, trying } from "./place.ts";
import { STEPS, type Step } from "./steps.ts";

export function Lesson() {
  return place.value !== undefined && step.value ? <Panel at={place.value} step={step.value} /> : null;
}

function selectorOf(target: Step["target"]): string {
  if (!target) return ".lead";
  return "chart" in target ? `[data-chart="${target.chart}"]` : `[data-table="${target.table}"]`;
}

function viewOf(target: NonNullable<Step["target"]>, { charts, tables }: Result): string | undefined {
  return ("chart" in target ? charts.find(({ id }) => id === target.chart) : tables[target.table])?.in;
}

/** Gives the keyboard to the subject's first control, in its view. */
function enter(target: NonNullable<Step["target"]>, result?: Result): void {
  if (result) showView(viewOf(target, result));
  requestAnimationFrame(() => {
    const subject = document.querySelector(selectorOf(target));
    subject?.scrollIntoView();
    subject?.querySelector<HTMLElement>("button, input, select, [tabindex='0']")?.focus({ preventScroll: true });
  });
}

function Panel({ at, step: { title, target, text, trial } }: { at: number; step: Step }) {
  const heading = useRef<HTMLHeadingElement>(null);
  const visit = useRef<HTMLButtonElement>(null);
  const result = outcome.value?.kind === "result" ? outcome.value.result : undefined;
  const isLast = at === STEPS.length - 1;
  useEffect(() => heading.current?.focus({ preventScroll: true }), []);
  useEffect(() => {
    if (result && target) showView(viewOf(target, result));
  }, [target, result]);
  // A run can move the target, by adding or dropping a warning above it.
  useEffect(() => {
    const subject = document.querySelector(selectorOf(target));
    subject?.setAttribute("data-taught", "");
    // A student who is working its controls must not have them moved.
    if (!subject?.contains(document.activeElement)) subject?.scrollIntoView();
    const goBack = (event: Event) => (event as KeyboardEvent).key === "Escape" && visit.current?.focus();
    subject?.addEventListener("keydown", goBack);
    return () => {
      subject?.removeAttribute("data-taught");
      subject?.removeEventListener("keydown", goBack);
    };
  }, [target, result, wantedView.value]);
  const close = () => {
    goTo(undefined);
    document.querySelector<HTMLElement>(".lead")?.focus({ preventScroll: true });
  };
  return (
    <section class="lesson" aria-label="Lesson" onKeyDown={(event) => event.key === "Escape" && close()}>
      <div aria-live="polite">
        <h2 ref={heading} tabIndex={-1}>
          <span class="kicker">
            Step {at + 1} of {STEPS.length}
          </span>{" "}
          {title}
        </h2>
        {trial && trying.value && phase.value === "done" ? (
          <p class="tried">
            {trial.notice} {result && trial.quote?.(result)}
          </p>
        ) : (
          <p>{text}</p>
        )}
      </div>
      <div class="buttons">
        {target && (
          <button type="button" class="link" ref={visit} onClick={() => enter(target, result)}>
            Go to the {"chart" in target ? "chart" : "table"} <span class="unseen">(Escape comes back)</span>
          </button>
        )}
        {trial && (
          <button type="button" onClick={toggleTrial}>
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
