import { codesOf, LONGEST_CODE, type HuffmanTable } from './huffman';
import { RESTART } from './segments';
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

/** Bytes that one MCU of any content may read: ten blocks of 64 codes of 31 bits. */
const LONGEST_MCU = 2500;

/** Codes up to this long are found in a table that fits the processor's first cache. */
const SHORT_CODE = 11;

/** Steps through a block's 64 coefficients that stand for other things. */
const [END_OF_BLOCK, NO_SUCH_CODE, ZERO_RUN_LENGTH] = [128, 255, 16];

/** By the next bits: the bits that a code and its value take, plus 256 times the coefficients that they pass. */
interface Lookup {
  short: Uint16Array;
  long: Uint16Array;
}

/** Undefined if the scan holds valid codes for exactly its picture. */
export function verifyScan({ blocks, data, mcuCount, restartInterval }: SequentialScan): ScanFault | undefined {
  const known = new Map<HuffmanTable, Lookup>();
  const lookUp = (table: HuffmanTable, isDc: boolean): Lookup => {
    const lookup = known.get(table) ?? buildLookup(table, isDc);
    known.set(table, lookup);
    return lookup;
  };
  const lookups = blocks.flatMap(({ dc, ac }) => [lookUp(dc, true), lookUp(ac, false)]);
  let slight: ScanFault | undefined;
  let mcu = 0;
  for (const interval of intervalsOf(data)) {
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

function verifyInterval(bytes: Buffer, count: number, lookups: readonly Lookup[]): ScanFault | undefined {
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
function skipMcu(view: DataView, from: number, lookups: readonly Lookup[]): number {
  let bit = from;
  for (let block = 0; block < lookups.length; block += 2) {
    let { short, long } = lookups[block];
    const ac = lookups[block + 1];
    let coefficient = 0;
    let step = 0;
    while (coefficient < 64) {
      const next = view.getUint32(bit >>> 3) << (bit & 7);
      const entry = short[next >>> (32 - SHORT_CODE)] || long[next >>> (32 - LONGEST_CODE)];
      bit += entry & 255;
      step = entry >> 8;
      coefficient += step;
      short = ac.short;
      long = ac.long;
    }
    if (coefficient > 64 && step !== END_OF_BLOCK && step !== ZERO_RUN_LENGTH) return -1;
  }
  return bit;
}

function buildLookup(table: HuffmanTable, isDc: boolean): Lookup {
  const [short, long] = [new Uint16Array(2 ** SHORT_CODE), new Uint16Array(2 ** LONGEST_CODE).fill(NO_SUCH_CODE << 8)];
  for (const { symbol, bits, length } of codesOf(table)) {
    const [run, size] = [symbol >> 4, symbol & 15];
    const step = isDc ? 1 : size === 0 && run < 15 ? END_OF_BLOCK : run + 1;
    const [entries, spare] = length <= SHORT_CODE ? [short, SHORT_CODE - length] : [long, LONGEST_CODE - length];
    entries.fill((step << 8) | (length + size), bits << spare, (bits + 1) << spare);
  }
  return { short, long };
}

/** The data between restart markers, without byte stuffing. It ends at the first marker that is out of sequence. */
function* intervalsOf(data: Buffer): Generator<Buffer, void, void> {
  const plain = Buffer.alloc(data.length + LONGEST_MCU);
  let [from, length, restarts] = [0, 0, 0];
  for (let at = data.indexOf(0xff); at >= 0; at = data.indexOf(0xff, from)) {
    const next = data[at + 1];
    length += data.copy(plain, length, from, next === 0 ? at + 1 : at);
    // A marker may have any number of 0xff bytes before it.
    from = next === 0xff ? at + 1 : at + 2;
    if (next === 0 || next === 0xff || from > data.length) continue;
    yield plain.subarray(0, length);
    if (next !== RESTART.first + (restarts++ % 8)) return;
    length = 0;
  }
  yield plain.subarray(0, from < data.length ? length + data.copy(plain, length, from) : length);
}
