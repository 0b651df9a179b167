import { clamp } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { makeBytes, RESULT } from '../../imaging/kernels/call';
import { codesOf, fitTable, type HuffmanTable } from './huffman';
import { MARKER } from './segments';
import { ZIGZAG, ZIGZAG_OFFSETS } from './zigzag';

/** Nicolas Robidoux's quantisation table at quality 50. It keeps letters sharper than the standard's does at the same size. */
// prettier-ignore
const QUANTISATION_TABLE = [
  16, 16, 16, 18, 25, 37, 56, 85,
  16, 17, 20, 27, 34, 40, 53, 75,
  16, 20, 24, 31, 43, 62, 91, 135,
  18, 27, 31, 40, 53, 74, 106, 156,
  25, 34, 43, 53, 69, 94, 131, 189,
  37, 40, 62, 74, 94, 124, 169, 238,
  56, 53, 91, 106, 131, 169, 226, 311,
  85, 75, 135, 156, 189, 238, 311, 418,
];
/** Levels by which white is lifted beside ink, so that a decoder clips the ringing away. */
const OVERSHOOT = { ofDcQuantiser: 2, most: 31 };
const RANKS = ZIGZAG.map((_, place) => ZIGZAG.indexOf(place));
/** Of each of the four Huffman tables. */
const SYMBOLS = 256;
/** Version 1.1, square pixels, and no thumbnail. */
const JFIF = [...Buffer.from('JFIF\0'), 1, 1, 0, 0, 1, 0, 1, 0, 0];

/** A baseline JPEG with halved chroma and fitted Huffman tables. A colour picture must be two pixels wide or more. */
export function encodeBaseline(picture: Raster, quality: number): Uint8Array {
  const percent = quality < 50 ? Math.floor(5000 / quality) : 200 - 2 * quality;
  const quantisers = QUANTISATION_TABLE.map((quantiser) => clamp(Math.round((quantiser * percent) / 100), 1, 255));
  const { tokens, frequencies } = tokenise(picture, quantisers);
  const tables = Array.from({ length: picture.channels === 1 ? 2 : 4 }, (_, table) =>
    fitTable(frequencies.subarray(table * SYMBOLS, (table + 1) * SYMBOLS)),
  );
  const [headers, scan] = [headersOf(picture, quantisers, tables), write(tokens, tables)];
  const file = new Uint8Array(headers.length + scan.length + 2);
  file.set(headers);
  file.set(scan, headers.length);
  file.set([0xff, MARKER.end], file.length - 2);
  return file;
}

function tokenise(picture: Raster, quantisers: readonly number[]): { tokens: Uint8Array; frequencies: Uint32Array } {
  const { width, height, channels, data } = picture;
  // The transform's coefficients are eight times too large.
  const scales = Float32Array.from(quantisers, (quantiser) => 1 / (8 * quantiser));
  const overshoot = Math.min(OVERSHOOT.most, OVERSHOOT.ofDcQuantiser * quantisers[0]);
  const mostTokens = (width + 16) * (height + 16) * (channels === 1 ? 1 : 1.5);
  const frequencies = new Uint32Array(4 * SYMBOLS);
  // prettier-ignore
  const tokens = makeBytes('tokeniseJpeg', 4 * mostTokens, [
    data, width, height, channels, scales, overshoot, ZIGZAG_OFFSETS, RANKS,
    { workBytes: 40 * (width + 32) }, { inOut: frequencies }, RESULT,
  ]);
  return { tokens, frequencies };
}

function write(tokens: Uint8Array, tables: readonly HuffmanTable[]): Uint8Array {
  const codes = new Uint32Array(4 * SYMBOLS);
  tables.forEach((table, index) => {
    for (const { symbol, bits, length } of codesOf(table)) codes[index * SYMBOLS + symbol] = (bits << 5) | length;
  });
  // A token takes up to 27 bits, and every byte may need its escape.
  const count = tokens.length / 4;
  return makeBytes('writeTokens', 7 * count, [tokens, count, codes, RESULT]);
}

function headersOf(
  { width, height, channels }: Raster,
  quantisers: readonly number[],
  tables: readonly HuffmanTable[],
): number[] {
  const word = (value: number): number[] => [value >> 8, value & 255];
  const segment = (marker: number, ...body: number[]): number[] => [0xff, marker, ...word(body.length + 2), ...body];
  const ids = [1, 2, 3].slice(0, channels);
  const samplings = ids.flatMap((id) => [id, id === 1 && channels === 3 ? 0x22 : 0x11, 0]);
  return [
    [0xff, MARKER.start],
    segment(MARKER.jfif, ...JFIF),
    segment(MARKER.quantisationTables, 0, ...ZIGZAG.map((place) => quantisers[place])),
    segment(MARKER.baseline, 8, ...word(height), ...word(width), channels, ...samplings),
    ...tables.map(({ counts, symbols }, index) =>
      segment(MARKER.huffmanTables, ((index & 1) << 4) | (index >> 1), ...counts, ...symbols),
    ),
    segment(MARKER.scan, channels, ...ids.flatMap((id) => [id, id === 1 ? 0 : 0x11]), 0, 63, 0),
  ].flat();
}
