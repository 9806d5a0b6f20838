// The browser's store of recent work. Files lie apart under their hashes: each is written once, and settings are small.

import { type DataFile, intern } from "../state/files.ts";
import { database } from "./database.ts";
import { type WorkRecord, worthKeeping } from "./records.ts";

const transact = database("graunt-work");

/** The contents that are thought to be stored. Another tab may have removed them. */
const written = new Set<string>();

export async function listWorks(): Promise<WorkRecord[]> {
  return (await transact("readonly", (works) => works.getAll() as IDBRequest<WorkRecord[]>)).result;
}

/** Leaves out those that are no longer stored. */
export async function getContents(hashes: string[]): Promise<Map<string, Uint8Array>> {
  const requests = await transact("readonly", (_, files) =>
    [...new Set(hashes)].map((hash) => [hash, files.get(hash) as IDBRequest<Uint8Array | undefined>] as const),
  );
  const contents = new Map<string, Uint8Array>();
  for (const [hash, { result }] of requests) {
    if (!result) continue;
    contents.set(hash, intern(hash, result));
    written.add(hash);
  }
  return contents;
}

export async function putWork(record: WorkRecord, data: DataFile[]): Promise<void> {
  const counts = await transact("readwrite", (works, files) => {
    works.put(record);
    for (const { hash, bytes } of data) {
      if (!written.has(hash)) files.put(bytes, hash);
      written.add(hash);
    }
    const requests = data.map(({ hash }) => files.count(hash));
    // Without this, a reload in the next moment would undo the writes.
    works.transaction.commit();
    return requests;
  }).catch((error) => {
    for (const { hash } of data) written.delete(hash);
    throw error;
  });
  const missing = data.filter((_, i) => counts[i]?.result === 0);
  for (const { hash } of missing) written.delete(hash);
  // The record may have changed or been cleared meanwhile, so only its files are written again.
  if (missing.length > 0) await putContents(record.id, missing);
}

function putContents(id: string, data: DataFile[]): Promise<void> {
  return transact("readwrite", (works, files) => {
    const held = works.count(id);
    held.onsuccess = () => {
      if (held.result > 0) for (const { hash, bytes } of data) files.put(bytes, hash);
    };
  });
}

/** Removes the work that is past the limits, and the files that no work uses. Returns the ids of what went. */
export function prune(): Promise<string[]> {
  return transact("readwrite", (works, files) => {
    const removed: string[] = [];
    const [records, hashes] = [works.getAll() as IDBRequest<WorkRecord[]>, files.getAllKeys()];
    hashes.onsuccess = () => {
      const kept = worthKeeping(records.result);
      const used = new Set(kept.flatMap((record) => record.hashes));
      removed.push(...records.result.filter((record) => !kept.includes(record)).map(({ id }) => id));
      for (const id of removed) works.delete(id);
      for (const hash of hashes.result as string[]) {
        if (used.has(hash)) continue;
        files.delete(hash);
        written.delete(hash);
      }
    };
    return removed;
  });
}

export function clearWorks(): Promise<void> {
  written.clear();
  return transact("readwrite", (...stores) => {
    for (const store of stores) store.clear();
  });
}
