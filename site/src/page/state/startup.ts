// What the page opens with: this tab's history after a reload, or else the files that it carries. Then a link's settings.

import { signal } from "@preact/signals";
import { bundledFiles, bundleMark } from "../share/bundled.ts";
import { refreshRecentWork, startAutosave } from "../storage/autosave.ts";
import { migrateLegacyWork } from "../storage/migration.ts";
import { hasTabHistory, loadTabHistory } from "../storage/tabHistory.ts";
import { emptyHistory, newWorkId } from "./history.ts";
import { enqueue } from "./intake.ts";
import { holdsSettings } from "./link.ts";
import { receive } from "./receive.ts";
import { resume, workBeyond } from "./resume.ts";
import { startEngine, startRunner } from "./runner.ts";
import { followLink } from "./sharing.ts";
import { analysis, history, notices, tell, warn } from "./store.ts";
import { followView, viewFragment } from "./view.ts";

/** Something is on its way in, so the empty page would only flash. */
export const opening = signal(false);

export function startUp(): void {
  const legacyId: unknown = window.history.state?.work;
  opening.value = Boolean(hasTabHistory() || legacyId || holdsSettings(location.href) || bundleMark());
  startRunner();
  followView();
  void startEngine();
  const migrated = migrateLegacyWork(legacyId).catch(() => undefined);
  void migrated.then(refreshRecentWork);
  window.addEventListener("hashchange", ({ newURL }) => holdsSettings(newURL) && enqueue(() => takeLink(newURL)));
  if (!opening.value) {
    startAutosave();
    return;
  }

  enqueue(async () => {
    try {
      const legacy = legacyId ? await migrated : undefined;
      if (legacy) history.value = { ...emptyHistory(), present: { work: newWorkId(), analysis: legacy } };
      else if (!(await restoreTab())) await openBundle(migrated);
      if (legacyId) window.history.replaceState(null, "");
      if (holdsSettings(location.href)) await takeLink(location.href);
    } finally {
      startAutosave();
      opening.value = false;
    }
  });
}

/** Says whether the tab has its work back. */
async function restoreTab(): Promise<boolean> {
  const found = await loadTabHistory();
  if (!found) return false;
  history.value = found.history;
  if (found.lost) warn(`This browser did not keep ${found.lost}. Add the data again.`);
  // A teacher's copy that was emptied opens its own files again.
  return !bundleMark() || analysis.value.files.length > 0 || analysis.value.linked === true;
}

async function openBundle(migrated: Promise<unknown>): Promise<void> {
  const files = await bundledFiles();
  if (files.length === 0) return;
  const earlier = notices.value;
  const isFirst = history.value.past.length === 0;
  await receive(files, false);
  for (const notice of earlier) tell(notice);
  // The teacher's analysis is where the page starts, so there is no step before it.
  if (isFirst) history.value = { ...history.value, past: [] };
  const start = analysis.value;
  void migrated.then(refreshRecentWork).then(() => {
    const work = workBeyond(start);
    if (!work || analysis.value !== start) return;
    const offers = [{ label: "Carry on with your work", apply: () => resume(work) }];
    tell({ text: "This is the copy as it was handed out. You have worked in it before.", offers });
  });
}

/** The settings leave the address, where they would go out of date and come back at a reload. */
async function takeLink(address: string): Promise<void> {
  await followLink(address);
  if (location.href === address) window.history.replaceState(null, "", address.split("#")[0] + viewFragment());
}
