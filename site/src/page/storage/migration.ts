// Brings over the work that Graunt 1.0 kept, in a database of its own with whole files under each work's id.
// That database stays: a teacher's copy made by 1.0 may share this origin, and still uses it.

import type { Analysis } from "../state/analysis.ts";
import { identify } from "../state/files.ts";
import { withFormerDefaults } from "../state/formerDefaults.ts";
import { database } from "./database.ts";
import { fromStored, pageOf, toStored } from "./records.ts";
import { getContents, listWorks, putWork } from "./works.ts";

const transact = database("graunt");

interface LegacyWork {
  id: string;
  page: string;
  time: number;
  settings: Omit<Analysis, "files">;
}

/** Returns the work that `wanted` names, which is how 1.0 marked a tab's own in `history.state`. */
export async function migrateLegacyWork(wanted?: unknown): Promise<Analysis | undefined> {
  const legacy = (await transact("readonly", (works) => works.getAll() as IDBRequest<LegacyWork[]>)).result;
  const known = legacy.length > 0 ? await listWorks() : [];
  let found: Analysis | undefined;
  for (const { id, page, time, settings } of legacy) {
    const isCopied = known.some((record) => record.id === id && record.time === time);
    if (isCopied && id !== wanted) continue;
    const { result: contents } = await transact("readonly", (_, files) => files.get(id));
    if (!contents) continue;
    const analysis = await withFormerDefaults({ ...settings, files: await identify(contents) });
    if (id === wanted) found = analysis;
    const hashes = analysis.files.map(({ hash }) => hash);
    try {
      await putWork({ id, page: pageOf(page), time, analysis: toStored(analysis), hashes }, analysis.files);
      if (pageOf(page) === pageOf(location.pathname)) await removeLegacyWork(id);
    } catch {
      // With no room for the copy, the work stays where it is until the next visit.
    }
  }
  return found ?? (wanted ? loadMigrated(wanted) : undefined);
}

/** Another tab may have brought this one's work over already. */
async function loadMigrated(id: unknown): Promise<Analysis | undefined> {
  const record = (await listWorks()).find((each) => each.id === id);
  return record && fromStored(record.analysis, await getContents(record.hashes));
}

function removeLegacyWork(id: string): Promise<void> {
  return transact("readwrite", (...stores) => {
    for (const store of stores) store.delete(id);
  });
}

export function clearLegacyWork(): Promise<void> {
  return transact("readwrite", (...stores) => {
    for (const store of stores) store.clear();
  });
}
