// The browser's store of recent work. Files lie apart from settings, so that a change of settings writes little.

import type { Analysis, DataFile } from "./analysis.ts";

const DATABASE = "graunt";
/** Each tab has its own piece of work, and so many of the newest are kept. */
const MOST_KEPT = 5;

export interface Work {
  id: string;
  /** The path of the page that kept it: copies of the page may share an origin. */
  page: string;
  time: number;
  names: string[];
  settings: Omit<Analysis, "files">;
}

let opening: Promise<IDBDatabase> | undefined;

function database(): Promise<IDBDatabase> {
  opening ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("work", { keyPath: "id" });
      request.result.createObjectStore("files");
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const forget = () => {
        request.result.close();
        opening = undefined;
      };
      request.result.onversionchange = forget;
      request.result.onclose = forget;
      resolve(request.result);
    };
  });
  return opening;
}

/** Resolves, once the transaction is done, to what `use` returned. */
async function transact<T>(mode: IDBTransactionMode, use: (work: IDBObjectStore, files: IDBObjectStore) => T) {
  const transaction = (await database()).transaction(["work", "files"], mode);
  const made = use(transaction.objectStore("work"), transaction.objectStore("files"));
  return new Promise<T>((resolve, reject) => {
    transaction.oncomplete = () => resolve(made);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** The newest comes first. */
export async function listWork(): Promise<Work[]> {
  const all = await transact("readonly", (work) => work.getAll() as IDBRequest<Work[]>);
  return all.result.sort((a, b) => b.time - a.time);
}

export async function getWork(id: string): Promise<Analysis | undefined> {
  const [work, files] = await transact("readonly", (work, files) => [work.get(id), files.get(id)] as const);
  return work.result && files.result && { ...work.result.settings, files: files.result };
}

/** `changed` says that the files are not those last put under this id. */
export async function putWork(piece: Work, content: DataFile[], changed: boolean): Promise<void> {
  const held = await transact("readwrite", (work, files) => {
    work.put(piece);
    // A view would be stored with the whole buffer that it lies in.
    const own = ({ name, bytes }: DataFile) => ({ name, bytes: bytes.byteOffset > 0 ? bytes.slice() : bytes });
    if (changed) files.put(content.map(own), piece.id);
    const count = files.count(piece.id);
    // Without this, a reload in the next moment would undo the writes.
    work.transaction.commit();
    return count;
  });
  // Another tab has cleared them.
  if (held.result === 0) return putWork(piece, content, true);
  if (changed) await removeWork((await listWork()).slice(MOST_KEPT).map(({ id }) => id));
}

export function removeWork(ids: string[]): Promise<void> {
  return transact("readwrite", (...stores) => {
    for (const store of stores) for (const id of ids) store.delete(id);
  });
}

export function clearWork(): Promise<void> {
  return transact("readwrite", (...stores) => {
    for (const store of stores) store.clear();
  });
}
