import type { Beginning } from '#shared/devices/phone';

/** Milliseconds. Safari's IndexedDB may never answer. */
const PATIENCE = 15_000;

/** What the phone remembers of a photo. Its bytes are kept apart, so that the list is quick to read. */
export interface PhotoRecord {
  /** Sorts in the order in which the photos were added. */
  id: string;
  name: string;
  type: string;
  /** The page's path, with its token, which stands for one document on the computer. */
  link: string;
  begins?: Beginning;
  /** The id of the photo that it is a retake of. */
  replaces?: string;
  hasArrived?: boolean;
  /** Why it is not being sent. */
  refusal?: string;
}

let connection: Promise<IDBDatabase> | undefined;

export function readRecords(): Promise<PhotoRecord[]> {
  return transact('readonly', (records) => records.getAll() as IDBRequest<PhotoRecord[]>);
}

export function readRecord(id: string): Promise<PhotoRecord | undefined> {
  return transact('readonly', (records) => records.get(id) as IDBRequest<PhotoRecord | undefined>);
}

export function readBytes(id: string): Promise<ArrayBuffer | undefined> {
  return transact('readonly', (_, contents) => contents.get(id) as IDBRequest<ArrayBuffer | undefined>);
}

/** A photo that has arrived gives up its bytes. They are no `Blob`, which Safari does not store in a private tab. */
export function write(record: PhotoRecord, bytes?: ArrayBuffer): Promise<unknown> {
  return transact('readwrite', (records, contents) => {
    if (record.hasArrived) contents.delete(record.id);
    else if (bytes) contents.put(bytes, record.id);
    return records.put(record);
  });
}

export function erase(id: string): Promise<unknown> {
  return transact('readwrite', (records, contents) => {
    contents.delete(id);
    return records.delete(id);
  });
}

/** Resolves when the whole transaction is on the disk. */
async function transact<Result>(
  mode: IDBTransactionMode,
  ask: (records: IDBObjectStore, contents: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  // A phone may close the connection while its camera is in front, so a fault gets one more try, on a new one.
  const database = await (connection ??= open());
  const begin = (on: IDBDatabase): Promise<Result> =>
    new Promise((resolve, reject) => {
      const transaction = on.transaction(['records', 'contents'], mode, { durability: 'strict' });
      const request = ask(transaction.objectStore('records'), transaction.objectStore('contents'));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error ?? new Error('The transaction was aborted.'));
      setTimeout(() => reject(new Error('The storage does not answer.')), PATIENCE);
    });
  return begin(database).catch(async () => {
    database.close();
    return begin(await (connection = open()));
  });
}

function open(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open('flatleaf', 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore('records', { keyPath: 'id' });
      request.result.createObjectStore('contents');
    };
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('The storage cannot be opened.'));
    setTimeout(() => reject(new Error('The storage does not answer.')), PATIENCE);
  });
}
