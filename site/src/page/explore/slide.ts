// While a slider moves, the page shows the engine's previews. The option itself changes, as one step of Undo, when it rests.

import { batch, signal } from "@preact/signals";
import { graunt } from "../../shim/index.ts";
import type { Result } from "../../shim/types.ts";
import { setOption } from "../state/actions.ts";
import { requestFor, withOptions } from "../state/analysis.ts";
import { analysis, hold, lastResult, method, partial, workId } from "../state/store.ts";

const REST_MS = 350;

interface Move {
  name: string;
  value: number;
}

/** Where a slider stands while its option has not caught up. */
export const moving = signal<Move | undefined>(undefined);

let rest: { timer: ReturnType<typeof setTimeout>; release: () => void } | undefined;
let isPreviewing = false;

export function slide(name: string, value: number): void {
  if (moving.value && moving.value.name !== name) commit();
  const [work, chosen] = [workId.value, method.value];
  clearTimeout(rest?.timer);
  const timer = setTimeout(() => commit(work === workId.value && chosen === method.value), REST_MS);
  rest = { timer, release: rest?.release ?? hold() };
  moving.value = { name, value };
  void preview();
}

/** The last preview stays in view until the whole result comes. A move that other work has overtaken is dropped. */
function commit(isWanted = true): void {
  const [move, before, shown] = [moving.value, analysis.value, partial.value];
  batch(() => {
    if (move && isWanted) setOption(move.name, move.value);
    const willRun = analysis.value !== before;
    partial.value = willRun && shown?.analysis === before ? { ...shown, analysis: analysis.value } : undefined;
    moving.value = undefined;
    clearTimeout(rest?.timer);
    rest?.release();
    rest = undefined;
  });
}

/** One preview runs at a time, always of the latest place. */
async function preview(): Promise<void> {
  if (isPreviewing) return;
  isPreviewing = true;
  let previewed: Move | undefined;
  while (moving.value && moving.value !== previewed && method.value) {
    previewed = moving.value;
    const before = analysis.value;
    const tried = withOptions(before, method.value.name, { [previewed.name]: previewed.value });
    // A refusal is shown by the run that follows.
    const quick = await graunt.run({ ...requestFor(tried, method.value), preview: true }).catch(() => undefined);
    const whole = lastResult.value?.result;
    if (quick && whole?.method === quick.method && moving.value && analysis.value === before) {
      partial.value = { kind: "result", result: overlaid(whole, quick), analysis: before };
    }
  }
  isPreviewing = false;
}

/** Keeps the whole result's notes and order, so that nothing moves under the pointer. */
function overlaid(whole: Result, quick: Result): Result {
  const charts = whole.charts.map(
    (old) => quick.charts.find(({ id, view }) => id === old.id && view === old.view) ?? old,
  );
  return {
    ...whole,
    answer: quick.answer,
    options: quick.options,
    tables: { ...whole.tables, ...quick.tables },
    charts,
  };
}
