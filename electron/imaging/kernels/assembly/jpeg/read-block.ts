import { inverseDct } from './dct';

// The layout of a lookup is told in formats/jpeg/lookup.ts, and that of a component's tables in formats/jpeg/decode.ts.
const SHORT_CODE = 11;
const SHORT_BYTES = 4 << SHORT_CODE;
const LONG_ENTRIES: u32 = 4096;
const FIRST_LONG = SHORT_BYTES + 4 * (4096 + 1);
const LOOKUP_BYTES = FIRST_LONG + 4;
const END_OF_BLOCK: u32 = 128;

const QUANTISERS = 4;
const DC_LOOKUP = QUANTISERS + 4 * 64;
export const COMPONENT_BYTES = DC_LOOKUP + 2 * LOOKUP_BYTES;

/** Further than any data goes. */
const NO_SUCH_BIT: u32 = 0xffffffff;

/** All zeros between two calls. */
const BLOCK = memory.data(128, 16);

/**
 * Decodes the block at `bit` into 8 × 8 samples, and gives the bit after it. The data runs backwards: `head` is the
 * address of its first eight bytes.
 */
export function readBlock(head: usize, bit: u32, component: usize, zigzag: usize, target: usize, stride: i32): u32 {
  let bits = inline.always(bitsAt(head, bit));
  let entry = inline.always(entryFor(component + DC_LOOKUP, bits));
  if (stepOf(entry) !== 1) return NO_SUCH_BIT;
  const level = load<i32>(component) + inline.always(valueOf(entry, bits));
  store<i32>(component, level);
  const dc = level * load<i32>(component, QUANTISERS);

  const lookup = component + DC_LOOKUP + LOOKUP_BYTES;
  let place: u32 = 0;
  do {
    // The next code is looked up in what is left of the old bits, so it does not wait for the new ones.
    const rest = bits << u64(entry);
    bit += entry & 255;
    bits = inline.always(bitsAt(head, bit));
    entry = inline.always(entryFor(lookup, rest));
    place += stepOf(entry);
    if (place > 63) break;
    const quantiser = load<i32>(component + (place << 2), QUANTISERS);
    store<i16>(BLOCK + load<u8>(zigzag + place), inline.always(valueOf(entry, bits)) * quantiser);
  } while (place < 63);

  if (place === END_OF_BLOCK) fillBlock((dc + 4) >> 3, target, stride);
  else {
    store<i16>(BLOCK, dc);
    inverseDct(BLOCK);
    drainBlock(target, stride);
  }
  return place === 63 || stepOf(entry) === END_OF_BLOCK ? bit + (entry & 255) : NO_SUCH_BIT;
}

/** At least 57 of them, from the top. */
function bitsAt(head: usize, bit: u32): u64 {
  return load<u64>(head - (bit >> 3)) << u64(bit & 7);
}

function entryFor(lookup: usize, bits: u64): u32 {
  const entry = load<u32>(lookup + ((<usize>(bits >> (64 - SHORT_CODE))) << 2));
  if (entry !== 0) return entry;
  return load<u32>(lookup + (min(LONG_ENTRIES, <u32>(bits >> 48) - load<u32>(lookup, FIRST_LONG)) << 2), SHORT_BYTES);
}

function stepOf(entry: u32): u32 {
  return (entry >> 8) & 255;
}

/** A value whose first bit is 0 is negative. */
function valueOf(entry: u32, bits: u64): i32 {
  const size = <i32>(entry >> 16);
  const all = (1 << size) - 1;
  const raw = (<i32>rotl(bits, u64(entry))) & all;
  return raw - (all & ((2 * raw - all) >> 31));
}

function fillBlock(level: i32, target: usize, stride: i32): void {
  const row = i8x16.splat(<i8>max(0, min(255, level + 128)));
  for (let y = 0; y < 8; y++) v128.store64_lane(target + y * stride, row, 0);
}

function drainBlock(target: usize, stride: i32): void {
  const zeros = i8x16.splat(0);
  const middle = i8x16.splat(-128);
  for (let rows = BLOCK; rows < BLOCK + 128; rows += 32, target += 2 * stride) {
    const levels = i8x16.add(i8x16.narrow_i16x8_s(v128.load(rows), v128.load(rows, 16)), middle);
    v128.store64_lane(target, levels, 0);
    v128.store64_lane(target + stride, levels, 1);
    v128.store(rows, zeros);
    v128.store(rows, zeros, 16);
  }
}
