const STORE = "files";

/** The files of unsent messages. IndexedDB carries them over a reload, where the browser allows it. */
export class Files {
  /** Those that are not in IndexedDB, or not yet. They last as long as the tab. */
  private readonly volatile = new Map<string, File[]>();

  get hasVolatile(): boolean {
    return this.volatile.size > 0;
  }

  async keep(id: string, files: File[]): Promise<void> {
    this.volatile.set(id, files);
    if (await inStore("readwrite", (store) => store.put(files, id))) this.volatile.delete(id);
  }

  async read(id: string): Promise<File[]> {
    return this.volatile.get(id) ?? (await inStore<File[]>("readonly", (store) => store.get(id))) ?? [];
  }

  async forget(id: string): Promise<void> {
    this.volatile.delete(id);
    await inStore("readwrite", (store) => store.delete(id));
  }
}

/** Answers once the transaction is committed, and with nothing where storage is blocked or full. */
async function inStore<Result>(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result | undefined> {
  try {
    const database = await open();
    const transaction = database.transaction(STORE, mode);
    const request = act(transaction.objectStore(STORE));
    database.close();
    return await new Promise((resolve) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => resolve(undefined);
    });
  } catch {
    return undefined;
  }
}

function open(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("porch-outbox");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
}
