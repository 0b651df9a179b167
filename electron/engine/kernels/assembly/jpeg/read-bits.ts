// Coded data is copied backwards and without its escapes, so that one little-endian load gives the next 57 bits.
// A position counts bits down from `top`. Anything that breaks the format's rules traps.

import { SKIP } from './block';

/** A Huffman table is looked up by the next 10 bits, and for longer codes by 16. An entry is `length << 8 | symbol`. */
const SHORT_BITS = 10;
export const TABLE_BYTES = 2 * ((1 << SHORT_BITS) + (1 << 16));

/** Where the data that `unescape` last copied ends in the file. */
export let marker: usize = 0;

/** Copies up to the next marker, of which there must be one, and gives the number of bits. */
export function unescape(from: usize, top: usize): i32 {
  let to = top;
  for (;;) {
    const bytes = v128.load(from);
    v128.store(to - 16, v128.shuffle<u8>(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
    const plain = ctz(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(-1))) | (1 << 16));
    from += plain;
    to -= plain;
    if (plain === 16) continue;
    if (load<u8>(from, 1) !== 0) break;
    from += 2;
    to--;
  }
  marker = from;
  return 8 * <i32>(top - to);
}

/**
 * Fills a block of zeros with its coefficients, and gives the next position. `tables` are the DC and the AC table,
 * `zigzag` the byte offset of each coefficient in a block, and `last` holds the component's previous DC value.
 */
export function readBlock(top: usize, position: i32, tables: usize, zigzag: usize, last: usize, block: usize): i32 {
  let bits = inline.always(peek(top, position));
  let entry = inline.always(lookUp(tables, bits));
  const level = load<i32>(last) + ((entry & 15) === 0 ? 0 : inline.always(valueAfter(bits, entry)));
  store<i32>(last, level);
  store<i16>(block, level);
  position += (entry >> 8) + (entry & 15);
  tables += TABLE_BYTES;
  for (let index = 1; index < 64; index++) {
    bits = inline.always(peek(top, position));
    entry = inline.always(lookUp(tables, bits));
    position += (entry >> 8) + (entry & 15);
    if ((entry & 15) === 0) {
      if ((entry & 255) !== SKIP) break;
      index += 15;
      continue;
    }
    index += (entry >> 4) & 15;
    if (index > 63) unreachable();
    store<i16>(block + load<u8>(zigzag + index), inline.always(valueAfter(bits, entry)));
  }
  return position;
}

function peek(top: usize, position: i32): u64 {
  return load<u64>(top - 8 - (position >> 3)) << (position & 7);
}

function lookUp(table: usize, bits: u64): i32 {
  let entry = <i32>load<u16>(table + 2 * <usize>(bits >> (64 - SHORT_BITS)));
  if (entry === 0) {
    entry = load<u16>(table + 2 * <usize>(bits >> 48), 2 << SHORT_BITS);
    if (entry === 0) unreachable();
  }
  return entry;
}

/** The number that follows a code. One that starts with a 0 bit is negative. */
function valueAfter(bits: u64, entry: i32): i32 {
  const rest = <i32>((bits << (entry >> 8)) >> 32);
  const size = entry & 15;
  return (rest >>> (32 - size)) + (~(rest >> 31) & ((-1 << size) + 1));
}
