import type { IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { BEGINNINGS, LARGEST_PHOTO, PHOTO_HEADERS, type Beginning } from '#shared/devices/phone';
import { sniffFormat } from '#shared/files/formats';
import { exitStatus, toFailure, type ErrorCode } from '#shared/work/errors';

/** So many photos may begin in so many milliseconds, and so many may be on their way at once. */
const RATE = { photos: 40, within: 10_000, atOnce: 3 };
const BAD_INPUT = exitStatus('damaged');
/** These would befall any photo, so the phone waits. After any other fault it goes on to the next. */
const PASSING_FAULTS: ErrorCode[] = ['write-failed', 'library-damaged', 'library-newer', 'cancelled'];

/** A status of HTTP, and words for the person with the phone. */
export type Reply = readonly [status: number, text: string];

const ARRIVED: Reply = [201, 'Arrived'];

export interface Photo {
  name: string;
  bytes: Uint8Array;
  /** The page that it takes the place of. */
  replace?: number;
  begins?: Beginning;
}

/** Resolves with the photo's page when it is on the disk. */
export type Store = (photo: Photo) => Promise<number>;

/** The reply to each photo that is stored, or being stored, by its id. */
export type Receipts = Map<string, Promise<Reply>>;

/** Takes photos in, each once however often it is sent. The phone makes up an id for each. */
export class Inbox {
  readonly #uploads = new Map<string, IncomingMessage>();
  readonly #pageIds = new Map<string, number>();
  #starts: number[] = [];
  #count = 0;

  constructor(
    private readonly store: Store,
    private readonly receipts: Receipts,
  ) {}

  async receive(id: string, request: IncomingMessage): Promise<Reply> {
    // The phone has given that connection up, though it may still look open from here.
    this.#uploads.get(id)?.destroy();
    this.#uploads.delete(id);
    const refusal = this.#refusal(request);
    if (refusal) return refusal;

    this.#uploads.set(id, request);
    try {
      const bytes = await buffer(request);
      const reply = this.receipts.get(id) ?? this.#keep(id, bytes, request);
      this.receipts.set(id, reply);
      if ((await reply) !== ARRIVED) this.receipts.delete(id);
      return await reply;
    } finally {
      if (this.#uploads.get(id) === request) this.#uploads.delete(id);
    }
  }

  /** Only of the photos that came here, so that a phone can see and delete nothing else in the library. */
  pageOf(id: string): number | undefined {
    return this.#pageIds.get(id);
  }

  /** From the headers alone. Node reads no more of a body than its stated length. */
  #refusal({ headers }: IncomingMessage): Reply | undefined {
    const [length, now] = [headers['content-length'], performance.now()];
    if (length === undefined) return [411, 'The photo’s size was not stated.'];
    if (Number(length) > LARGEST_PHOTO) return [413, `It is larger than ${LARGEST_PHOTO / 1e6} MB.`];
    this.#starts = this.#starts.filter((time) => now - time < RATE.within);
    if (this.#starts.length >= RATE.photos || this.#uploads.size >= RATE.atOnce) return [429, 'Waiting for its turn'];
    this.#starts.push(now);
    return undefined;
  }

  async #keep(id: string, bytes: Uint8Array, { headers }: IncomingMessage): Promise<Reply> {
    const format = sniffFormat(bytes);
    if (!format || format === 'pdf') return [415, 'It is not a picture that Flatleaf can open.'];
    try {
      const replace = this.pageOf(String(headers[PHOTO_HEADERS.replaces]));
      const begins = BEGINNINGS.find((one) => one === headers[PHOTO_HEADERS.begins]);
      this.#pageIds.set(id, await this.store({ name: `Phone ${++this.#count}.${format}`, bytes, replace, begins }));
      return ARRIVED;
    } catch (error) {
      const { code, message } = toFailure(error);
      if (PASSING_FAULTS.includes(code)) return [507, 'The computer cannot store it just now. Its disk may be full.'];
      // Other messages may name this computer's folders.
      return exitStatus(code) === BAD_INPUT ? [422, message] : [500, `The computer could not open it (${code}).`];
    }
  }
}
