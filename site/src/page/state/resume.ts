// Takes up a piece of recent work again.

import { computed } from "@preact/signals";
import { loadWork, recentWork } from "../storage/autosave.ts";
import { fingerprint, pageOf, type StoredAnalysis, type WorkRecord } from "../storage/records.ts";
import { withCorrectionsAdopted } from "./analysis.ts";
import { presentAs } from "./presentation.ts";
import { analysis, change, hold, tell, warn } from "./store.ts";

/** What this page was last used for, other than an example. */
export const lastWork = computed(() => recentWork.value.find((work) => isOfThisPage(work) && !work.analysis.example));

/** The latest work on this page that is not `start`. */
export function workBeyond(start: StoredAnalysis): WorkRecord | undefined {
  return recentWork.value.find((work) => isOfThisPage(work) && fingerprint(work.analysis) !== fingerprint(start));
}

function isOfThisPage({ page }: WorkRecord): boolean {
  return page === pageOf(location.pathname);
}

/** A link's settings that are waiting for data take the work's files. The work itself stays as it was. */
export async function resume(work: WorkRecord): Promise<void> {
  const release = hold();
  const found = await loadWork(work);
  const waiting = analysis.value;
  if (!found) {
    warn("This browser no longer holds that work. Add the files again, or a saved analysis.");
  } else if (waiting.linked && waiting.files.length === 0 && !found.example) {
    change(withCorrectionsAdopted({ ...waiting, files: found.files }));
    const own = { label: "Use the work’s own settings", apply: () => change(found, { isNewWork: true }) };
    tell({ text: "The link’s settings are in use.", offers: [own] });
  } else {
    change(found, { isNewWork: true });
    presentAs(work.presentation);
  }
  release();
}
