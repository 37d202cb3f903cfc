const STORE = "files";

/** The files of unsent messages. IndexedDB carries them over a reload, where the browser allows it. */
export class Files {
  private readonly inMemory = new Map<string, File[]>();

  async keep(id: string, files: File[]): Promise<void> {
    this.inMemory.set(id, files);
    await inStore("readwrite", (store) => store.put(files, id));
  }

  async read(id: string): Promise<File[]> {
    return this.inMemory.get(id) ?? (await inStore<File[]>("readonly", (store) => store.get(id))) ?? [];
  }

  async forget(id: string): Promise<void> {
    this.inMemory.delete(id);
    await inStore("readwrite", (store) => store.delete(id));
  }
}

/** Answers with nothing where storage is blocked or full. */
async function inStore<Result>(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result | undefined> {
  try {
    const opening = indexedDB.open("porch-outbox");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const database = await settled(opening);
    return await settled(act(database.transaction(STORE, mode).objectStore(STORE))).finally(() => database.close());
  } catch {
    return undefined;
  }
}

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
