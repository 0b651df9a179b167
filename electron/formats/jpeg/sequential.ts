import type { Size } from '#shared/maths/geometry';
import { sum } from '#shared/maths/statistics';
import { LONGEST_CODE, type HuffmanTable } from './huffman';
import { bodyOf, MARKER, segmentsOf } from './segments';

/** The layout of a JPEG as cameras and scanners write it: Huffman-coded, in one scan. */
export interface SequentialScan extends Size {
  /** In pixels. An MCU is the unit that is coded: a block or more of each component. */
  mcuHeight: number;
  mcusPerRow: number;
  mcuCount: number;
  components: Component[];
  /** Whether nothing says that three components are red, green and blue. */
  isYCbCr: boolean;
  /** MCUs between two restart markers, or 0. */
  restartInterval: number;
  /** The entropy-coded data, with its restart markers. */
  data: Buffer;
}

export interface Component {
  /** Its blocks in an MCU. */
  across: number;
  down: number;
  dc: HuffmanTable;
  ac: HuffmanTable;
  /** In zigzag order. None if they are missing or have 16 bits. */
  quantisers?: Buffer;
}

/** By their numbers. */
interface Tables {
  huffman: Map<number, HuffmanTable>;
  quantisers: Map<number, Buffer | undefined>;
}

/** Added to a Huffman table's number if it is for AC coefficients. */
const AC = 0x10;

/** Where Adobe's segment names the colour transform, and its number for YCbCr. */
const ADOBE = { transform: 11, yCbCr: 1 };

/** Undefined for any other kind: progressive, arithmetic, in several scans, or without its tables. */
export function readSequentialScan(file: Buffer): SequentialScan | undefined {
  const tables: Tables = { huffman: new Map(), quantisers: new Map() };
  let frame: Buffer | undefined;
  let restartInterval = 0;
  let isYCbCr = true;
  for (const segment of segmentsOf(file)) {
    const { marker, start, end } = segment;
    const body = bodyOf(file, segment);
    if (marker === MARKER.baseline || marker === MARKER.extended) frame = body;
    else if (marker === MARKER.huffmanTables) readHuffmanTables(body, tables.huffman);
    else if (marker === MARKER.quantisationTables) readQuantisers(body, tables.quantisers);
    else if (marker === MARKER.restartInterval) restartInterval = wordAt(body, 0);
    else if (marker === MARKER.adobe) isYCbCr &&= body[ADOBE.transform] === ADOBE.yCbCr;
    else if (marker === MARKER.scan) {
      const layout = frame && layoutOf(frame, body, tables);
      isYCbCr &&= body.toString('latin1', 1, 2) !== 'R';
      return layout && { ...layout, isYCbCr, restartInterval, data: file.subarray(start + 4 + body.length, end) };
    }
  }
  return undefined;
}

function readQuantisers(body: Buffer, tables: Tables['quantisers']): void {
  for (let at = 0; at < body.length; at += body[at] >> 4 ? 129 : 65)
    tables.set(body[at] & 15, body[at] >> 4 ? undefined : body.subarray(at + 1, at + 65));
}

function readHuffmanTables(body: Buffer, tables: Tables['huffman']): void {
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
  { huffman, quantisers }: Tables,
): Omit<SequentialScan, 'isYCbCr' | 'restartInterval' | 'data'> | undefined {
  const count = frame[5];
  if (header[0] !== count || frame.length < 6 + 3 * count) return undefined;
  const components: Component[] = [];
  let [mcuWidth, mcuHeight] = [8, 8];
  for (let index = 0; index < count; index++) {
    // A lone component is coded block by block, whatever its sampling factors.
    const sampling = count === 1 ? 0x11 : frame[7 + 3 * index];
    const [across, down, numbers] = [sampling >> 4, sampling & 15, header[2 + 2 * index]];
    const [dc, ac] = [huffman.get(numbers >> 4), huffman.get(AC + (numbers & 15))];
    if (!dc || !ac || header[1 + 2 * index] !== frame[6 + 3 * index]) return undefined;
    components.push({ across, down, dc, ac, quantisers: quantisers.get(frame[8 + 3 * index]) });
    [mcuWidth, mcuHeight] = [Math.max(mcuWidth, 8 * across), Math.max(mcuHeight, 8 * down)];
  }
  const [width, height] = [wordAt(frame, 3), wordAt(frame, 1)];
  const [mcusPerRow, rows] = [Math.ceil(width / mcuWidth), Math.ceil(height / mcuHeight)];
  if (!components.some(({ across, down }) => across * down > 0)) return undefined;
  return { width, height, mcuHeight, mcusPerRow, mcuCount: mcusPerRow * rows, components };
}

function wordAt(bytes: Buffer, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}
