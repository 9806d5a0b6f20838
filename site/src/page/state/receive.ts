// Turns the files of one drop into one step of the history.

import { GrauntError, graunt } from "../../shim/index.ts";
import type { CallOptions } from "../../shim/types.ts";
import { dataOf } from "./analysis.ts";
import { type Probe, sortOut } from "./arrival.ts";
import { withExampleRecognised } from "./examples.ts";
import { identify, namesOf } from "./files.ts";
import { presentAs } from "./presentation.ts";
import { asFailure, withPriority } from "./runner.ts";
import { isSaved, openSaved } from "./saved.ts";
import { analysis, change, GO_BACK, methods, tell, warn } from "./store.ts";
import type { Arrival, Verdict } from "./verdicts.ts";

/** Where it fails or is cancelled, what was open stays so. */
export async function receive(files: { name: string; bytes: Uint8Array }[], adding: boolean): Promise<void> {
  const added = await identify(files);
  await withPriority(async (call) => {
    try {
      let arrival: Arrival;
      let verdict: Verdict;
      // The user may change a setting while the files are read.
      do {
        arrival = { before: analysis.value, added, adding };
        verdict = await decide(arrival, call);
      } while (arrival.before !== analysis.value);
      apply(arrival, verdict);
    } catch (error) {
      warn(call.signal?.aborted ? `Adding ${namesOf(added)} was cancelled.` : asFailure(error).message);
    }
  });
}

async function decide(arrival: Arrival, call: CallOptions): Promise<Verdict> {
  const verdict = await (arrival.added.some(isSaved) ? openSaved(arrival, call) : sortOut(arrival, probeWith(call)));
  return { ...verdict, analysis: await withExampleRecognised(verdict.analysis) };
}

function probeWith(call: CallOptions): Probe {
  return {
    inspect: (data) => graunt.inspect(dataOf(data), call),
    async count(data) {
      const method = methods.find((each) => each.counts_only)?.name;
      return graunt.run({ ...dataOf(data), method }, call).then(
        (result) => ({ result }),
        (failure) => (failure instanceof GrauntError ? { failure } : Promise.reject(failure)),
      );
    },
  };
}

function apply({ before, added }: Arrival, { analysis: next, presentation, text, alternatives = [] }: Verdict): void {
  const offers = alternatives.map(({ label, analysis }) => ({ label, apply: () => change(analysis) }));
  if (next !== before) {
    change(next, { isNewWork: added.some(isSaved) });
    if (added.some(isSaved)) presentAs(presentation);
    if (before.files.length > 0) offers.push(GO_BACK);
  }
  if (text) tell({ text, offers });
}
