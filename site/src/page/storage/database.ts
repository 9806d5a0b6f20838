// IndexedDB as promises, for a database with one store of work and one of files.

export type Transact = <T>(
  mode: IDBTransactionMode,
  use: (works: IDBObjectStore, files: IDBObjectStore) => T,
) => Promise<T>;

/** The function that is returned resolves, once its transaction is done, to what `use` returned. */
export function database(name: string): Transact {
  let opening: Promise<IDBDatabase> | undefined;
  const forget = () => {
    opening = undefined;
  };
  return async (mode, use) => {
    opening ??= open(name, forget);
    opening.catch(forget);
    const transaction = (await opening).transaction(["work", "files"], mode);
    return new Promise((resolve, reject) => {
      transaction.onabort = () => reject(transaction.error);
      try {
        const made = use(transaction.objectStore("work"), transaction.objectStore("files"));
        transaction.oncomplete = () => resolve(made);
      } catch (error) {
        reject(error);
        transaction.abort();
      }
    });
  };
}

function open(name: string, onClose: () => void): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name, 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("work", { keyPath: "id" });
      request.result.createObjectStore("files");
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const close = () => {
        request.result.close();
        onClose();
      };
      request.result.onversionchange = close;
      request.result.onclose = close;
      resolve(request.result);
    };
  });
}
