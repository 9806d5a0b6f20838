// This tab's history over a reload. Its steps are in the session, and their files in the store of recent work.

import { BLANK } from "../state/analysis.ts";
import { namesOf } from "../state/files.ts";
import { type History, newWorkId, type Step, stepsOf } from "../state/history.ts";
import { fromStored, type StoredAnalysis, toStored } from "./records.ts";
import { readSession, writeSession } from "./session.ts";
import { getContents } from "./works.ts";

const KEY = "history";

interface StoredHistory {
  steps: (Omit<Step, "analysis"> & { analysis: StoredAnalysis })[];
  present: number;
}

export const hasTabHistory = () => readSession(KEY) !== undefined;

/** Returns the browser's error, if it refuses. */
export function saveTabHistory(history: History): unknown {
  const steps = stepsOf(history).map((step) => ({ ...step, analysis: toStored(step.analysis) }));
  const isUnused = steps.length === 1 && history.present.analysis === BLANK;
  return writeSession(KEY, isUnused ? undefined : { steps, present: history.past.length });
}

/** `lost` names the present files where they are no longer stored. Their settings then wait for them. */
export async function loadTabHistory(): Promise<{ history: History; lost?: string } | undefined> {
  const { steps = [], present: at = 0 } = readSession<StoredHistory>(KEY) ?? {};
  const stored = steps[at]?.analysis;
  if (!stored) return undefined;
  const hashes = steps.flatMap(({ analysis }) => analysis.files.map(({ hash }) => hash));
  const contents = await getContents(hashes).catch(() => new Map<string, Uint8Array>());
  // A duplicated tab must not write over the work of the tab that it came from.
  const ids = new Map(steps.map(({ work }) => [work, wasReloaded() ? work : newWorkId()]));
  const revive = (some: typeof steps): Step[] =>
    some.flatMap((step) => {
      const analysis = fromStored(step.analysis, contents);
      return analysis ? [{ ...step, work: ids.get(step.work) ?? step.work, analysis }] : [];
    });
  const [present] = revive(steps.slice(at, at + 1));
  const waiting = { work: newWorkId(), analysis: stored.example ? BLANK : { ...stored, files: [] } };
  return {
    history: { past: revive(steps.slice(0, at)), present: present ?? waiting, future: revive(steps.slice(at + 1)) },
    lost: present ? undefined : namesOf(stored.files),
  };
}

function wasReloaded(): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return navigation?.type === "reload";
}
