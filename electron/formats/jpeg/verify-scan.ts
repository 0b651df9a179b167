import { intervalsOf } from './intervals';
import { entryFor, lookupOf, STEP } from './lookup';
import type { SequentialScan } from './sequential';

// libvips reports neither a scan that runs on past its picture, as most zeroed ones do, nor where a fault lies. So the
// Huffman codes are counted here. No pixel is made.

/** The data goes wrong at or after `first`, and no later than `last`. Both are MCUs. */
export interface ScanFault {
  first: number;
  last: number;
  /** A little data is left over, and nothing else is wrong. Some cameras write that. */
  isSlight: boolean;
}

/** Data that is left over when a restart interval's picture is complete. The share is of that interval. */
const SURPLUS = { harmlessBytes: 64, slightShare: 0.01 };

/** Less than a disk's smallest sector. */
const ZERO_RUN = Buffer.alloc(256);

/** Undefined if the scan holds valid codes for exactly its picture. */
export function verifyScan({ components, data, mcuCount, restartInterval }: SequentialScan): ScanFault | undefined {
  const lookups = components.flatMap(({ across, down, dc, ac }) =>
    new Array<Uint32Array[]>(across * down).fill([lookupOf(dc, true), lookupOf(ac, false)]).flat(),
  );
  const { bytes, ends } = intervalsOf(data);
  let slight: ScanFault | undefined;
  let mcu = 0;
  for (const [index, end] of ends.entries()) {
    const interval = bytes.subarray(index === 0 ? 0 : ends[index - 1], end);
    const count = Math.min(restartInterval || mcuCount, mcuCount - mcu);
    const fault = verifyInterval(interval, count, lookups);
    const placed = fault && { ...fault, first: mcu + fault.first, last: mcu + fault.last };
    if (placed && !placed.isSlight) return placed;
    slight ??= placed;
    mcu += count;
  }
  // Whole intervals may be gone from anywhere.
  return mcu < mcuCount ? { first: 0, last: mcu, isSlight: false } : slight;
}

function verifyInterval(bytes: Buffer, count: number, lookups: readonly Uint32Array[]): ScanFault | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const zeros = bytes.indexOf(ZERO_RUN);
  const [end, zerosFrom] = [8 * bytes.length, zeros < 0 ? Infinity : 8 * zeros];
  let firstZeroed: number | undefined;
  let bit = 0;
  for (let mcu = 0; mcu < count; mcu++) {
    bit = skipMcu(view, bit, lookups);
    if (bit > zerosFrom) firstZeroed ??= mcu;
    if (bit < 0) return { first: firstZeroed ?? mcu, last: firstZeroed ?? mcu, isSlight: false };
    if (bit > end) return { first: firstZeroed ?? 0, last: firstZeroed ?? mcu, isSlight: false };
  }
  const surplus = bytes.subarray(Math.ceil(bit / 8));
  if (surplus.length === 0) return undefined;
  // Zeros alone prove nothing: a plain white page may be coded as zeros, and a file may be padded with them.
  if (firstZeroed !== undefined) return { first: firstZeroed, last: firstZeroed, isSlight: false };
  const unpadded = surplus.findLastIndex((byte) => byte !== 0) + 1;
  if (unpadded <= SURPLUS.harmlessBytes) return undefined;
  return { first: 0, last: count, isSlight: unpadded <= SURPLUS.slightShare * bytes.length };
}

/** The place of the bit after an MCU, or -1 if it holds a code that cannot be. */
function skipMcu(view: DataView, from: number, lookups: readonly Uint32Array[]): number {
  let bit = from;
  for (let block = 0; block < lookups.length; block += 2) {
    let lookup = lookups[block];
    const ac = lookups[block + 1];
    let coefficient = 0;
    let step = 0;
    while (coefficient < 64) {
      const entry = entryFor(lookup, view.getUint32(bit >>> 3) << (bit & 7));
      bit += entry & 255;
      step = (entry >> 8) & 255;
      coefficient += step;
      lookup = ac;
    }
    if (coefficient > 64 && step !== STEP.endOfBlock && step !== STEP.zeroRun) return -1;
  }
  return bit;
}
