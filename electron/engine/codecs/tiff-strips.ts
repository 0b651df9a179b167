import { asBuffer } from './decoder';

const [STRIP_OFFSETS, STRIP_LENGTHS, TILE_OFFSETS, TILE_LENGTHS] = [273, 279, 324, 325];
const TYPE_SHORT = 3;
const ENTRY_SIZE = 12;

export interface Strip {
  start: number;
  end: number;
}

/** Where the pixels of every page of a classic TIFF lie. Throws a RangeError if a page's directory is outside the file. */
export function tiffStrips(bytes: Uint8Array): Strip[] {
  const file = asBuffer(bytes);
  const read = (at: number, size: number): number =>
    file.toString('latin1', 0, 2) === 'II' ? file.readUIntLE(at, size) : file.readUIntBE(at, size);
  const values = (entry: number | undefined): number[] => {
    if (entry === undefined) return [];
    const [size, length] = [read(entry + 2, 2) === TYPE_SHORT ? 2 : 4, read(entry + 4, 4)];
    const start = size * length <= 4 ? entry + 8 : read(entry + 8, 4);
    if (start + size * length > file.length) throw new RangeError('A TIFF field lies outside the file');
    return Array.from({ length }, (_, index) => read(start + index * size, size));
  };

  const pages = new Map<number, Strip[]>();
  for (let directory = read(4, 4); directory !== 0 && !pages.has(directory);) {
    const entries = Array.from({ length: read(directory, 2) }, (_, index) => directory + 2 + index * ENTRY_SIZE);
    const field = (...tags: number[]): number[] => values(entries.find((entry) => tags.includes(read(entry, 2))));
    const lengths = field(STRIP_LENGTHS, TILE_LENGTHS);
    const strips = field(STRIP_OFFSETS, TILE_OFFSETS).map((start, index) => ({ start, end: start + lengths[index] }));
    pages.set(directory, strips);
    directory = read(directory + 2 + entries.length * ENTRY_SIZE, 4);
  }
  return [...pages.values()].flat();
}
