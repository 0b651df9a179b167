import { FIRST_ADDRESS, instanceWith, roomFor } from './instance';

// Fresh memory is slow to come by: a photo's worth costs about as much as warping it. So pictures that are wanted only
// for a while are made in the kernels' own memory, one after another, and the next piece of work writes over them.

/** Bytes. Enough for a 24 MP photo, turned upright, and its page. The system provides only what is touched. */
const RESIDENT_BYTES = 240e6;

/** Serves every call that fits. It never grows, so views of its memory stay valid. */
export const resident = instanceWith(RESIDENT_BYTES);

/** Where the scratch pictures end, or null while there are none. */
let end: number | null = null;

/** The first address after the scratch pictures, if `bytes` fit there. */
export function freeAddress(bytes: number): number | null {
  const address = end ?? FIRST_ADDRESS;
  return address + bytes <= RESIDENT_BYTES ? address : null;
}

/** Claims the bytes at the free address as a scratch picture, if those are being made and it fits. It is not cleared. */
export function claimScratch(bytes: number): Uint8Array | null {
  if (end === null || freeAddress(roomFor(bytes)) === null) return null;
  const claimed = new Uint8Array(resident.memory.buffer, end, bytes);
  end += roomFor(bytes);
  return claimed;
}

export function isResident({ buffer }: ArrayBufferView): boolean {
  return buffer === resident.memory.buffer;
}

/** Runs a chain of kernels on scratch pictures. Those in the result, within plain objects and lists, are copied out. */
export function withScratch<Result>(work: () => Result): Result {
  const outer = end;
  end ??= FIRST_ADDRESS;
  try {
    return copiedOut(work()) as Result;
  } finally {
    end = outer;
  }
}

function copiedOut(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return isResident(value) ? (value as Uint8Array).slice() : value;
  if (Array.isArray(value)) return value.map(copiedOut);
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copiedOut(part)]));
}

/** Runs a whole job on scratch pictures. None may leave or be cached, and nothing else may use the kernels meanwhile. */
export async function withScratchJob<Result>(work: () => Promise<Result>): Promise<Result> {
  if (end !== null) throw new Error('Two jobs are running in one worker.');
  end = FIRST_ADDRESS;
  try {
    return await work();
  } finally {
    end = null;
  }
}
