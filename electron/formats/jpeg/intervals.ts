import { RESTART } from './segments';

/** Bytes that one MCU of any content may read: ten blocks of 64 codes of 31 bits. */
const LONGEST_MCU = 2500;

/** A scan's data without byte stuffing and restart markers. */
export interface Intervals {
  /** They run on past the last end, far enough for any MCU that begins before it. */
  bytes: Buffer;
  /** Where each restart interval ends. */
  ends: number[];
}

/** They stop at the first marker that is out of sequence. */
export function intervalsOf(data: Buffer): Intervals {
  const [bytes, ends] = [Buffer.alloc(data.length + LONGEST_MCU), new Array<number>()];
  let [from, length] = [0, 0];
  for (let at = data.indexOf(0xff); at >= 0; at = data.indexOf(0xff, from)) {
    const next = data[at + 1];
    length += data.copy(bytes, length, from, next === 0 ? at + 1 : at);
    // A marker may have any number of 0xff bytes before it.
    from = next === 0xff ? at + 1 : at + 2;
    if (next === 0 || next === 0xff || from > data.length) continue;
    const expected = RESTART.first + (ends.length % 8);
    ends.push(length);
    if (next !== expected) return { bytes, ends };
  }
  ends.push(from < data.length ? length + data.copy(bytes, length, from) : length);
  return { bytes, ends };
}
