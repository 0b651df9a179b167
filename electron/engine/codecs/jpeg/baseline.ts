import type { Size } from '#shared/maths/geometry';
import { sum } from '#shared/maths/statistics';
import { asBuffer } from '../decoder';
import { LONGEST_CODE, type HuffmanTable } from './huffman';
import { isRemark, MARKER, segmentsOf } from './segments';

/** A JPEG as cameras write it: grey or YCbCr, 8 bits, Huffman-coded, in one scan. */
export interface Baseline extends Size {
  /** Luma's blocks to one of chroma. */
  across: number;
  down: number;
  components: { steps: Uint8Array; dc: HuffmanTable; ac: HuffmanTable }[];
  /** Units between two restart markers, or 0. */
  restartInterval: number;
  /** The coded data, and the marker that ends the picture. */
  scan: Uint8Array;
}

interface Headers {
  frame?: Buffer;
  steps: Map<number, Uint8Array>;
  tables: Map<number, HuffmanTable>;
  restartInterval: number;
}

/** Luma's sampling factors, in a byte: 4:4:4, 4:2:2 and 4:2:0. */
const SAMPLINGS = [0x11, 0x21, 0x22];
/** Adobe's segment holds this at this place if the colours are YCbCr. */
const ADOBE = { marker: 0xee, at: 11, ycbcr: 1 };
/** Added to a Huffman table's number if it is for AC coefficients. */
const AC = 0x10;

/** Null for every other kind of JPEG. */
export function readBaseline(jpeg: Uint8Array): Baseline | null {
  const file = asBuffer(jpeg);
  const headers: Headers = { steps: new Map(), tables: new Map(), restartInterval: 0 };
  for (const { marker, start, end } of segmentsOf(file)) {
    if (marker === MARKER.start) continue;
    if (start + 4 > end) return null;
    const length = file.readUInt16BE(start + 2);
    const body = file.subarray(start + 4, start + 2 + length);
    if (marker === MARKER.scan) {
      const scan = file.subarray(start + 2 + length, end + 2);
      return file[end + 1] === MARKER.end ? baselineOf(headers, body, scan) : null;
    }
    if (!takeIn(headers, marker, body)) return null;
  }
  return null;
}

/** False for a segment that no baseline file has. */
function takeIn(headers: Headers, marker: number, body: Buffer): boolean {
  let at = 0;
  const next = (length: number): Buffer => body.subarray(at, (at += length));
  if (marker === MARKER.steps) {
    // Steps of 16 bits have a number from 16 on.
    while (body[at] < 4) headers.steps.set(next(1)[0], next(64));
  } else if (marker === MARKER.huffman) {
    while (at < body.length) {
      const [number, counts] = [next(1)[0], next(LONGEST_CODE)];
      headers.tables.set(number, { counts, symbols: next(sum(counts)) });
    }
  } else if (marker === MARKER.restartInterval && body.length === 2) headers.restartInterval = next(2).readUInt16BE();
  else if (marker === MARKER.baseline && !headers.frame) headers.frame = next(body.length);
  else return marker === ADOBE.marker ? body[ADOBE.at] === ADOBE.ycbcr : isRemark(marker);
  return at === body.length;
}

function baselineOf(
  { frame, steps, tables, restartInterval }: Headers,
  header: Buffer,
  scan: Uint8Array,
): Baseline | null {
  const count = header[0];
  const isWhole = header.subarray(1 + 2 * count).join() === '0,63,0' && frame?.length === 6 + 3 * count;
  if (!isWhole || frame[0] !== 8 || (count !== 1 && count !== 3)) return null;
  const components: Baseline['components'] = [];
  for (let index = 0; index < count; index++) {
    const [id, sampling, stepsNumber] = frame.subarray(6 + 3 * index);
    const [scanned, numbers] = header.subarray(1 + 2 * index);
    const [own, dc, ac] = [steps.get(stepsNumber), tables.get(numbers >> 4), tables.get(AC + (numbers & 15))];
    // Components that are not numbered from 0 or 1 may be named R, G and B.
    const isInOrder = frame[6] <= 1 && id === frame[6] + index && scanned === id;
    const isUsual = isInOrder && (index === 0 ? SAMPLINGS.includes(sampling) : sampling === 0x11);
    if (!isUsual || !own || !dc || !ac) return null;
    components.push({ steps: own, dc, ac });
  }
  const [across, down] = count === 1 ? [1, 1] : [frame[7] >> 4, frame[7] & 15];
  return {
    width: frame.readUInt16BE(3),
    height: frame.readUInt16BE(1),
    across,
    down,
    components,
    restartInterval,
    scan,
  };
}
