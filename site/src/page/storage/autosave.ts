// Saves every change, lists the recent work, and clears it in every tab.

import { batch, effect, signal, untracked } from "@preact/signals";
import type { Analysis } from "../state/analysis.ts";
import { emptyHistory, type History, stepsOf } from "../state/history.ts";
import { clearFindings } from "../state/resultCache.ts";
import { history, hold, notices, warn } from "../state/store.ts";
import { forgetTheme } from "../state/theme.ts";
import { clearLegacyWork } from "./migration.ts";
import { fromStored, groupDuplicates, pageOf, toStored, type WorkRecord } from "./records.ts";
import { clearSession } from "./session.ts";
import { saveTabHistory } from "./tabHistory.ts";
import { clearWorks, getContents, listWorks, prune, putWork } from "./works.ts";

/** The newest comes first, and work that several tabs hold stands once. */
export const recentWork = signal<WorkRecord[]>([]);

/** Why the browser would not store the present work. */
export const storageFault = signal<"refused" | "full" | undefined>(undefined);

/** Work that the browser would not store can still be reached while this page is open. */
const unsaved = new Map<string, { record: WorkRecord; analysis: Analysis }>();

type Message = { cleared: true } | { removed: string[] };
let otherTabs: BroadcastChannel | undefined;

export function startAutosave(): void {
  listenToOtherTabs();
  let lastWork: string | undefined;
  effect(() => {
    const now = history.value;
    untracked(() => void save(now, now.present.work !== lastWork));
    lastWork = now.present.work;
  });
}

async function save(now: History, isOtherWork: boolean): Promise<void> {
  const { work, analysis } = now.present;
  let error = saveTabHistory(now);
  if (analysis.files.length > 0) {
    const record = recordOf(now);
    try {
      await putWork(record, analysis.files);
      unsaved.delete(work);
    } catch (refusal) {
      error = refusal ?? true;
      unsaved.set(work, { record, analysis });
    }
  }
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  if (now === history.value) {
    storageFault.value = error && analysis.files.length > 0 ? (isFull ? "full" : "refused") : undefined;
  }
  if (!isOtherWork) return;
  const removed = await prune().catch(() => []);
  if (removed.length > 0) otherTabs?.postMessage({ removed } satisfies Message);
  await refreshRecentWork();
}

function recordOf(now: History): WorkRecord {
  const { work, analysis, presentation } = now.present;
  const files = stepsOf(now).flatMap((step) => (step.work === work ? step.analysis.files : []));
  const hashes = [...new Set(files.map(({ hash }) => hash))];
  return {
    id: work,
    page: pageOf(location.pathname),
    time: Date.now(),
    analysis: toStored(analysis),
    presentation,
    hashes,
  };
}

export async function refreshRecentWork(): Promise<void> {
  const stored = (await listWorks().catch(() => [])).filter(({ id }) => !unsaved.has(id));
  const records = [...stored, ...[...unsaved.values()].map(({ record }) => record)];
  const here = pageOf(location.pathname);
  recentWork.value = groupDuplicates(records).flatMap(
    (group) => group.find(({ page }) => page === here) ?? group[0] ?? [],
  );
}

/** Returns undefined where the browser no longer holds the files. */
export async function loadWork({ id, analysis }: WorkRecord): Promise<Analysis | undefined> {
  const hashes = analysis.files.map(({ hash }) => hash);
  return unsaved.get(id)?.analysis ?? fromStored(analysis, await getContents(hashes).catch(() => new Map()));
}

function listenToOtherTabs(): void {
  try {
    otherTabs = new BroadcastChannel("graunt");
  } catch {
    // A browser that refuses this shares no storage between the tabs either.
    return;
  }
  otherTabs.onmessage = ({ data }: MessageEvent<Message>) => {
    if ("cleared" in data) emptyThisTab("What this browser had kept was cleared in another tab, and so was this page.");
    // Work that is open is never too old to keep.
    else if (data.removed.includes(history.value.present.work)) void save(history.value, false);
  };
}

/** Or its next change would store its files again. */
function emptyThisTab(text?: string): void {
  unsaved.clear();
  clearFindings();
  forgetTheme();
  batch(() => {
    history.value = emptyHistory();
    recentWork.value = [];
    notices.value = text ? [{ text }] : [];
  });
  clearSession();
}

export async function clearStorage(): Promise<void> {
  const release = hold();
  const clearing = Promise.allSettled([clearWorks(), clearLegacyWork()]);
  emptyThisTab();
  await clearing;
  otherTabs?.postMessage({ cleared: true } satisfies Message);
  await refreshRecentWork();
  if (recentWork.value.length > 0)
    warn("The browser would not clear its storage. Clear this site’s data in its settings.");
  else notices.value = [{ text: "This browser now holds none of your files or settings." }];
  window.scrollTo(0, 0);
  release();
}
