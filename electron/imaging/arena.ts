import type { Raster } from '#shared/maths/raster';
import { FIRST_ADDRESS, instanceWith, roomFor, type Kernels } from './kernels/instance';

export type Shape = Omit<Raster, 'data'>;

/** In bytes. Enough for a 24 MP photo, turned upright, and its page. The system provides only what is touched. */
export const ARENA_BYTES = 240e6;

const spare: Kernels[] = [];

/** By each buffer that was lent, and by its memory for views that were cut from one. */
const lenders = new WeakMap<object, Arena>();

/**
 * Lends large buffers from the kernels' own memory until its `using` block ends. Kernels work on them without a copy, and
 * the next arena reuses the memory: a photo's worth of fresh pages costs about as much as warping it.
 *
 * Only a function that is passed an arena makes a borrowed picture. All that is made from one is owned.
 */
export class Arena implements Disposable {
  readonly #kernels = spare.pop() ?? instanceWith(ARENA_BYTES);
  #end = FIRST_ADDRESS;
  #isReleased = false;

  constructor() {
    lenders.set(this.#kernels.memory.buffer, this);
  }

  /** Undefined for a buffer that is owned. Throws for one whose arena has been released. */
  static lenderOf(view: ArrayBufferView): Arena | undefined {
    const arena = lenders.get(view) ?? lenders.get(view.buffer);
    arena?.assertOpen();
    return arena;
  }

  /** Not cleared. What does not fit is ordinary memory. */
  bytes(length: number): Uint8Array {
    const room = this.freeRoom(roomFor(length));
    if (!room) return new Uint8Array(length);
    this.#end += roomFor(length);
    const lent = new Uint8Array(room.kernels.memory.buffer, room.address, length);
    lenders.set(lent, this);
    return lent;
  }

  /** The free memory, if it holds so many bytes. It serves one kernel call, and is not claimed. */
  freeRoom(bytes: number): { kernels: Kernels; address: number } | undefined {
    this.assertOpen();
    return this.#end + bytes <= ARENA_BYTES ? { kernels: this.#kernels, address: this.#end } : undefined;
  }

  assertOpen(): void {
    if (this.#isReleased) throw new Error('A borrowed picture was used after its arena was released.');
  }

  [Symbol.dispose](): void {
    if (!this.#isReleased) spare.push(this.#kernels);
    this.#isReleased = true;
  }
}

/** Its pixels can be reached only while its arena is open. A spread or a structured clone does not carry them. */
class BorrowedPicture implements Raster {
  readonly #arena: Arena;
  readonly #data: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly channels: Raster['channels'],
    arena: Arena,
  ) {
    this.#arena = arena;
    this.#data = arena.bytes(width * height * channels);
  }

  get data(): Uint8Array {
    this.#arena.assertOpen();
    return this.#data;
  }
}

/** Borrowed from the arena and not cleared, or else owned. */
export function allocate({ width, height, channels }: Shape, arena?: Arena): Raster {
  if (arena) return new BorrowedPicture(width, height, channels, arena);
  return { width, height, channels, data: new Uint8Array(width * height * channels) };
}
