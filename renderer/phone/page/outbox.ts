import { LARGEST_PHOTO } from '#shared/devices/phone';
import * as storage from './storage';
import { upload } from './upload';

/** Milliseconds between tries, and for which a file that is slow to read holds up those behind it. */
const RETRY_DELAY = 1500;
const READ_PATIENCE = 20_000;
/** Statuses that would befall any photo, so the queue waits. After any other, it goes on to the next photo. */
const PASSING_FAULTS = [0, 404, 408, 429, 502, 503, 504, 507];

const UNREADABLE = 'The phone could not read it. Take or choose it again.';
const NO_REPLY = 'Not sent. Is the code still on the computer’s screen? Trying again…';

/** An `earlier` photo was meant for another link, and so perhaps for another document. It waits to be asked for. */
export type Stage = 'waiting' | 'sending' | 'interrupted' | 'arrived' | 'refused' | 'earlier';

export interface Photo {
  record: storage.PhotoRecord;
  /** Missing until the file has been read, and for one that arrived before a reload. */
  content?: Blob;
  /** Only this page holds it, because the phone would not store it. */
  isUnstored?: boolean;
  stage: Stage;
  detail: string;
}

/** Stores each photo on the phone, and sends them one at a time, so that they keep their order. */
export class Outbox {
  readonly photos: Photo[] = [];
  readonly #link = location.pathname;
  /** False if the phone's storage could not be read. */
  readonly restored = succeeds(this.#restore());
  #copying: Promise<unknown> = Promise.resolve();
  #sending: Promise<unknown> = Promise.resolve();
  #count = 0;

  constructor(private readonly onChange: (photo: Photo) => void) {}

  async add(file: File, wishes: Pick<storage.PhotoRecord, 'begins' | 'replaces'>): Promise<void> {
    // `randomUUID` is only there over HTTPS.
    const id = [Date.now(), String(++this.#count).padStart(6, '0'), ...crypto.getRandomValues(new Uint32Array(2))];
    const record = { ...wishes, id: id.join('-'), name: file.name, type: file.type, link: this.#link };
    const photo: Photo = { record, stage: 'waiting', detail: 'Waiting' };
    await this.restored;
    this.photos.push(photo);
    this.onChange(photo);
    // Noted at once, so that a reload before its turn names it.
    void this.#remember(photo);
    // One at a time, since a phone has no memory for a hundred.
    this.#copying = this.#copying.then(() => Promise.race([this.#copy(photo, file), sleep(READ_PATIENCE)]));
  }

  /** For a photo that was refused, or meant for an earlier link. */
  sendAgain(photo: Photo): void {
    void this.#remember(photo, { link: this.#link, refusal: undefined });
    this.#queue(photo);
  }

  async remove(photo: Photo): Promise<void> {
    this.photos.splice(this.photos.indexOf(photo), 1);
    this.onChange(photo);
    await storage.erase(photo.record.id).catch(() => undefined);
  }

  async #restore(): Promise<void> {
    for (const record of await storage.readRecords()) {
      const isEarlier = record.link !== this.#link;
      if (record.hasArrived && isEarlier) {
        await storage.erase(record.id).catch(() => undefined);
        continue;
      }
      const bytes = await storage.readBytes(record.id).catch(() => undefined);
      const content = bytes && new Blob([bytes], { type: record.type });
      const photo: Photo = { record, content, stage: 'waiting', detail: 'Waiting' };
      this.photos.push(photo);
      if (record.hasArrived) this.#report(photo, 'arrived', 'Arrived');
      else if (record.refusal || !content) this.#refuse(photo, record.refusal ?? UNREADABLE);
      else if (isEarlier) this.#report(photo, 'earlier', 'From earlier, and not sent');
      else this.#queue(photo);
    }
  }

  /** Android may withdraw a picked file at any time, so only this copy is ever sent. */
  async #copy(photo: Photo, file: File): Promise<void> {
    if (file.size > LARGEST_PHOTO) {
      photo.content = file;
      return this.#refuse(photo, `It is larger than ${LARGEST_PHOTO / 1e6} MB.`);
    }
    const bytes = await file.arrayBuffer().catch(() => undefined);
    if (!bytes?.byteLength) return this.#refuse(photo, UNREADABLE);
    photo.content = new Blob([bytes], { type: file.type });
    photo.isUnstored = !(await this.#remember(photo, {}, bytes));
    this.#queue(photo);
  }

  #queue(photo: Photo): void {
    this.#report(photo, 'waiting', 'Waiting');
    this.#sending = this.#sending.then(() => this.#deliver(photo));
  }

  async #deliver(photo: Photo): Promise<void> {
    const { content, record } = photo;
    if (!content) return this.#refuse(photo, UNREADABLE);
    const onProgress = (share: number): void => this.#report(photo, 'sending', `Sending: ${Math.round(100 * share)}%`);
    // Scanning the code again opens a second tab, which may send it first.
    while (!(await storage.readRecord(record.id).catch(() => undefined))?.hasArrived) {
      const { status, responseText } = await upload(record, content, onProgress);
      if (status === 201) break;
      if (!PASSING_FAULTS.includes(status)) return this.#refuse(photo, responseText || `The reply was HTTP ${status}.`);
      // The browser may have lost its copy, which looks the same as a lost connection.
      if (status === 0 && !(await isReadable(content))) return this.#refuse(photo, UNREADABLE);
      this.#report(photo, status === 429 ? 'waiting' : 'interrupted', responseText || NO_REPLY);
      // Only the tab in front tries again, or two would cut each other's uploads off.
      do await sleep(RETRY_DELAY);
      while (document.hidden);
    }
    await this.#remember(photo, { hasArrived: true });
    this.#report(photo, 'arrived', 'Arrived');
  }

  #refuse(photo: Photo, refusal: string): void {
    void this.#remember(photo, { refusal });
    this.#report(photo, 'refused', `${photo.record.name}: ${refusal}`);
  }

  /** False if the phone would not store it. */
  #remember(photo: Photo, change: Partial<storage.PhotoRecord> = {}, bytes?: ArrayBuffer): Promise<boolean> {
    photo.record = { ...photo.record, ...change };
    return succeeds(storage.write(photo.record, bytes));
  }

  #report(photo: Photo, stage: Stage, detail: string): void {
    this.onChange(Object.assign(photo, { stage, detail }));
  }
}

export function maySendAgain({ stage, content }: Photo): boolean {
  return stage === 'refused' && content !== undefined && content.size <= LARGEST_PHOTO;
}

function isReadable(content: Blob): Promise<boolean> {
  return succeeds(content.slice(-1).arrayBuffer());
}

function succeeds(work: Promise<unknown>): Promise<boolean> {
  return work.then(
    () => true,
    () => false,
  );
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
