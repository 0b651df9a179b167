import { codesOf, LONGEST_CODE, type HuffmanTable } from './huffman';

// The layout must match kernels/assembly/jpeg/read-block.ts.

/** Codes up to this long are found in a part of the lookup that fits the processor's first cache. */
const SHORT_CODE = 11;

/** A lookup has entries for the short codes, then for the long ones, then one for no code, and last the first long code. */
const SHORT_ENTRIES = 2 ** SHORT_CODE;
const LONG_ENTRIES = 256 * 2 ** (LONGEST_CODE - SHORT_CODE - 1);
const FIRST_LONG = SHORT_ENTRIES + LONG_ENTRIES + 1;
export const LOOKUP_LENGTH = FIRST_LONG + 1;

/** Steps through a block's 64 coefficients that stand for other things. */
export const STEP = { endOfBlock: 128, noSuchCode: 255, zeroRun: 16 };

/** An entry's bytes, lowest first: the bits that a code and its value take, the step, and the bits of the value alone. */
export function lookupOf(table: HuffmanTable, isDc: boolean): Uint32Array {
  const lookup = new Uint32Array(LOOKUP_LENGTH).fill(STEP.noSuchCode << 8, SHORT_ENTRIES);
  const [short, long] = [lookup.subarray(0, SHORT_ENTRIES), lookup.subarray(SHORT_ENTRIES, FIRST_LONG - 1)];
  let firstLong = 0;
  for (const { symbol, bits, length } of codesOf(table)) {
    const [run, size] = [symbol >> 4, symbol & 15];
    const step = isDc ? 1 : size === 0 && run < 15 ? STEP.endOfBlock : run + 1;
    const entry = (size << 16) | (step << 8) | (length + size);
    const [from, to] = [bits, bits + 1].map((code) => code << (LONGEST_CODE - length));
    if (length > SHORT_CODE) long.fill(entry, from - firstLong, to - firstLong);
    else short.fill(entry, from >> (LONGEST_CODE - SHORT_CODE), (firstLong = to) >> (LONGEST_CODE - SHORT_CODE));
  }
  lookup[FIRST_LONG] = firstLong;
  return lookup;
}

/** The entry for the code that these 32 bits begin with. */
export function entryFor(lookup: Uint32Array, bits: number): number {
  return (
    lookup[bits >>> (32 - SHORT_CODE)] ||
    lookup[SHORT_ENTRIES + Math.min(LONG_ENTRIES, (bits >>> (32 - LONGEST_CODE)) - lookup[FIRST_LONG])]
  );
}
