import type { Raster } from '#shared/maths/raster';
import { FIRST_ADDRESS, instanceWith, roomFor, type Kernels } from './kernels/instance';

export type Shape = Omit<Raster, 'data'>;

/** Bytes. Enough for a 24 MP photo, turned upright, and its page. The system provides only what is touched. */
export const ARENA_BYTES = 240e6;

const spare: Kernels[] = [];
const lenders = new WeakMap<ArrayBufferLike, Arena>();

/**
 * Lends large buffers from the kernels' own memory until its `using` block ends. Kernels work on them without a copy, and
 * the next arena reuses the memory: a photo's worth of fresh pages costs about as much as warping it.
 *
 * Only a function that is passed an arena returns a borrowed picture. Using one after the block has ended throws.
 */
export class Arena implements Disposable {
  readonly #kernels = spare.pop() ?? instanceWith(ARENA_BYTES);
  readonly #pictures: Raster[] = [];
  #end = FIRST_ADDRESS;
  #isReleased = false;

  constructor() {
    lenders.set(this.#kernels.memory.buffer, this);
  }

  /** Undefined for a buffer that is owned. */
  static lenderOf({ buffer }: ArrayBufferView): Arena | undefined {
    const arena = lenders.get(buffer);
    if (arena) arena.#assertOpen();
    return arena;
  }

  /** Not cleared. What does not fit is ordinary memory. */
  bytes(length: number): Uint8Array {
    const room = this.roomFor(roomFor(length));
    if (!room) return new Uint8Array(length);
    this.#end += roomFor(length);
    return new Uint8Array(room.kernels.memory.buffer, room.address, length);
  }

  picture({ width, height, channels }: Shape): Raster {
    const picture = { width, height, channels, data: this.bytes(width * height * channels) };
    this.#pictures.push(picture);
    return picture;
  }

  /** The free memory, if it holds so many bytes. It serves one kernel call, and is not claimed. */
  roomFor(bytes: number): { kernels: Kernels; address: number } | undefined {
    this.#assertOpen();
    return this.#end + bytes <= ARENA_BYTES ? { kernels: this.#kernels, address: this.#end } : undefined;
  }

  [Symbol.dispose](): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    for (const picture of this.#pictures.splice(0)) Object.defineProperty(picture, 'data', { get: refuseStale });
    // Growing by nothing detaches every view of the memory, so none can show what the next arena puts there.
    this.#kernels.memory.grow(0);
    spare.push(this.#kernels);
  }

  #assertOpen(): void {
    if (this.#isReleased) refuseStale();
  }
}

/** Borrowed from the arena and not cleared, or else owned. */
export function allocate({ width, height, channels }: Shape, arena?: Arena): Raster {
  return (
    arena?.picture({ width, height, channels }) ?? {
      width,
      height,
      channels,
      data: new Uint8Array(width * height * channels),
    }
  );
}

function refuseStale(): never {
  throw new Error('A borrowed picture was used after its arena was released.');
}
