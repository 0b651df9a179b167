import { sum } from '#shared/maths/statistics';
import { LONGEST_CODE, type HuffmanTable } from './huffman';
import { bodyOf, MARKER, segmentsOf } from './segments';

/** The layout of a JPEG as cameras and scanners write it: Huffman-coded, in one scan. */
export interface SequentialScan {
  /** In pixels. An MCU is the unit that is coded: a block or more of each component. */
  mcuHeight: number;
  mcusPerRow: number;
  mcuCount: number;
  /** The tables for each block of an MCU, in order. */
  blocks: { dc: HuffmanTable; ac: HuffmanTable }[];
  /** MCUs between two restart markers, or 0. */
  restartInterval: number;
  /** The entropy-coded data, with its restart markers. */
  data: Buffer;
}

/** Added to a Huffman table's number if it is for AC coefficients. */
const AC = 0x10;

/** Undefined for any other kind: progressive, arithmetic, in several scans, or without its tables. */
export function readSequentialScan(file: Buffer): SequentialScan | undefined {
  const tables = new Map<number, HuffmanTable>();
  let frame: Buffer | undefined;
  let restartInterval = 0;
  for (const segment of segmentsOf(file)) {
    const { marker, start, end } = segment;
    const body = bodyOf(file, segment);
    if (marker === MARKER.baseline || marker === MARKER.extended) frame = body;
    else if (marker === MARKER.huffmanTables) readTables(body, tables);
    else if (marker === MARKER.restartInterval) restartInterval = wordAt(body, 0);
    else if (marker === MARKER.scan) {
      const layout = frame && layoutOf(frame, body, tables);
      return layout && { ...layout, restartInterval, data: file.subarray(start + 4 + body.length, end) };
    }
  }
  return undefined;
}

function readTables(body: Buffer, tables: Map<number, HuffmanTable>): void {
  let at = 0;
  const next = (length: number): Buffer => body.subarray(at, (at += length));
  while (at < body.length) {
    const [number, counts] = [next(1)[0], next(LONGEST_CODE)];
    tables.set(number, { counts, symbols: next(sum(counts)) });
  }
}

function layoutOf(
  frame: Buffer,
  header: Buffer,
  tables: ReadonlyMap<number, HuffmanTable>,
): Omit<SequentialScan, 'restartInterval' | 'data'> | undefined {
  const count = frame[5];
  if (header[0] !== count || frame.length < 6 + 3 * count) return undefined;
  const blocks: SequentialScan['blocks'] = [];
  let [mcuWidth, mcuHeight] = [8, 8];
  for (let index = 0; index < count; index++) {
    // A lone component is coded block by block, whatever its sampling factors.
    const sampling = count === 1 ? 0x11 : frame[7 + 3 * index];
    const [across, down, numbers] = [sampling >> 4, sampling & 15, header[2 + 2 * index]];
    const [dc, ac] = [tables.get(numbers >> 4), tables.get(AC + (numbers & 15))];
    if (!dc || !ac || header[1 + 2 * index] !== frame[6 + 3 * index]) return undefined;
    for (let block = 0; block < across * down; block++) blocks.push({ dc, ac });
    [mcuWidth, mcuHeight] = [Math.max(mcuWidth, 8 * across), Math.max(mcuHeight, 8 * down)];
  }
  const [mcusPerRow, rows] = [Math.ceil(wordAt(frame, 3) / mcuWidth), Math.ceil(wordAt(frame, 1) / mcuHeight)];
  return blocks.length > 0 ? { mcuHeight, mcusPerRow, mcuCount: mcusPerRow * rows, blocks } : undefined;
}

function wordAt(bytes: Buffer, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}
