import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { callKernel, RESULT } from '../../kernels/call';
import { readBaseline } from './baseline';
import { codesOf, LONGEST_CODE, type HuffmanTable } from './huffman';
import { ZIGZAG, ZIGZAG_OFFSETS } from './zigzag';

/** Must match `read-bits.ts` among the kernels. */
const SHORT_BITS = 10;
const TABLE_LENGTH = 2 ** SHORT_BITS + 2 ** LONGEST_CODE;
/** Bytes, whose bits the kernel counts in 31. */
const LONGEST_SCAN = 2 ** 27;
/** Pixels. libjpeg widens the chroma of a narrower picture in another way. */
const LEAST_WIDTH = 5;
const NO_RESTARTS = 2 ** 30;
/** The most bits in the difference of two DC values. */
const LARGEST_DC = 11;

/**
 * The pixels that libvips would give, in half its time. Null for any JPEG that is unusual, is not of this size or
 * breaks a rule of the format, so that libvips alone decides what is damaged.
 */
export function decodeBaseline(file: Uint8Array, { width, height }: Size): Raster | null {
  const baseline = readBaseline(file);
  if (baseline?.width !== width || baseline.height !== height) return null;
  if (baseline.scan.length > LONGEST_SCAN || width < LEAST_WIDTH) return null;
  const { across, down, components, restartInterval, scan } = baseline;
  const channels = components.length === 1 ? 1 : 3;
  const [tables, steps] = [new Uint16Array(2 * channels * TABLE_LENGTH), new Int16Array(64 * channels)];
  for (const [index, { dc, ac, steps: own }] of components.entries()) {
    const [dcEntries, acEntries] = [0, 1].map((kind) => tables.subarray((2 * index + kind) * TABLE_LENGTH));
    if (dc.symbols.some((size) => size > LARGEST_DC) || !spell(dc, dcEntries) || !spell(ac, acEntries)) return null;
    ZIGZAG.forEach((place, rank) => (steps[64 * index + place] = own[rank]));
  }
  try {
    // prettier-ignore
    return callKernel('decodeJpeg', { width, height, channels }, [
      scan, scan.length, restartInterval || NO_RESTARTS, across, down, tables, steps, ZIGZAG_OFFSETS,
      { workBytes: scan.length + 4096 }, { workBytes: 100 * (width + 32) }, RESULT, width, height, channels,
    ]);
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) return null;
    throw error;
  }
}

/** Enters each code under all the bits that start with it. False if there are more codes than bits can tell apart. */
function spell(table: HuffmanTable, entries: Uint16Array): boolean {
  for (const { symbol, bits, length } of codesOf(table)) {
    if (bits >= 2 ** length) return false;
    const [first, spare] = length <= SHORT_BITS ? [0, SHORT_BITS - length] : [2 ** SHORT_BITS, LONGEST_CODE - length];
    entries.fill((length << 8) | symbol, first + (bits << spare), first + ((bits + 1) << spare));
  }
  return true;
}
