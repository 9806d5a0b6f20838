// An analysis as it is stored, with its files named by their hashes, and which records are worth keeping.

import type { Presentation } from "../../shim/types.ts";
import { groupBy } from "../groupBy.ts";
import type { Analysis } from "../state/analysis.ts";
import type { FileRef } from "../state/files.ts";

export const MAX_WORKS = 30;
/** Examples are counted apart, so that they never push the user's own work out. */
const MAX_EXAMPLES = 10;
/** Tabs may hold the same work, and one of them may be about to change its record. */
const MAX_DUPLICATES = 2;

export type StoredAnalysis = Omit<Analysis, "files"> & { files: FileRef[] };

export interface WorkRecord {
  id: string;
  /** The page that kept it: copies of the page may share an origin. */
  page: string;
  time: number;
  analysis: StoredAnalysis;
  presentation?: Presentation;
  /** The files of all its steps, which Undo and Redo need after a reload. */
  hashes: string[];
}

export function toStored(analysis: StoredAnalysis): StoredAnalysis {
  return { ...analysis, files: analysis.files.map(({ name, hash }) => ({ name, hash })) };
}

/** Returns undefined unless every file's content is there. */
export function fromStored(stored: StoredAnalysis, contents: Map<string, Uint8Array>): Analysis | undefined {
  const files = stored.files.flatMap((file) => {
    const bytes = contents.get(file.hash);
    return bytes ? [{ ...file, bytes }] : [];
  });
  return files.length === stored.files.length ? { ...stored, files } : undefined;
}

/** A folder and its index.html are one page. */
export function pageOf(pathname: string): string {
  return pathname.replace(/\/index\.html$/, "/");
}

/** Equal for analyses that have the same files and settings. */
export function fingerprint(analysis: StoredAnalysis): string {
  const { files, method, select, options, read } = toStored(analysis);
  const own = Object.entries(options.own).filter(([, given]) => Object.keys(given).length > 0);
  return JSON.stringify([files, method, select, options.shared, own, read]);
}

/** The records of each distinct analysis. The newest comes first, among the groups and within each. */
export function groupDuplicates(records: WorkRecord[]): WorkRecord[][] {
  const newestFirst = records.toSorted((a, b) => b.time - a.time);
  return groupBy(newestFirst, ({ analysis }) => fingerprint(analysis)).map(([, group]) => group);
}

export function worthKeeping(records: WorkRecord[]): WorkRecord[] {
  const groups = groupDuplicates(records);
  const examples = groups.filter(([first]) => first?.analysis.example);
  const own = groups.filter((group) => !examples.includes(group));
  const kept = [...own.slice(0, MAX_WORKS), ...examples.slice(0, MAX_EXAMPLES)];
  return kept.flatMap((group) => group.slice(0, MAX_DUPLICATES));
}
