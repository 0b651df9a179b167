/** One field of a TIFF directory. Places are offsets in the file. */
interface TiffField {
  tag: number;
  /** Where the field holds the place of its values, or null if they are few enough to lie in the field itself. */
  pointerAt: number | null;
  valuesAt: number;
  count: number;
  /** Bytes in each value. */
  size: number;
}

/** One page. */
interface TiffDirectory {
  start: number;
  fields: TiffField[];
  /** Where it holds the place of the next directory. */
  nextAt: number;
}

/** A page's values for the first of these tags that it has, or none. */
export type TiffTags = (...tags: number[]) => number[];

export const [STRIP_OFFSETS, STRIP_LENGTHS] = [273, 279];
export const [TILE_OFFSETS, TILE_LENGTHS] = [324, 325];
const FRACTION_SIZE = 8;
const FIELD_SIZE = 12;

/** Bytes in a value of each field type, by the type's number. */
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];

/** The file is too short for what its directories say that it holds. */
export class ShortTiff extends Error {}

/** The pages of a classic TIFF. Like all that follows, throws `ShortTiff` where the file ends too soon. */
export function tiffDirectories(file: Uint8Array): TiffDirectory[] {
  const read = numberReader(file);
  const readField = (at: number): TiffField => {
    const [size, count] = [TYPE_SIZES.at(read(at + 2, 2)) ?? 0, read(at + 4, 4)];
    const pointerAt = size * count > 4 ? at + 8 : null;
    return { tag: read(at, 2), pointerAt, valuesAt: pointerAt === null ? at + 8 : read(pointerAt, 4), count, size };
  };
  const directories = new Map<number, TiffDirectory>();
  let room = file.length;
  for (let start = read(4, 4); start !== 0 && !directories.has(start);) {
    // Directories that overlap could otherwise list billions of fields.
    room -= read(start, 2) * FIELD_SIZE;
    if (room < 0) throw new ShortTiff('truncated');
    const fields = Array.from({ length: read(start, 2) }, (_, index) => readField(start + 2 + index * FIELD_SIZE));
    const nextAt = start + 2 + fields.length * FIELD_SIZE;
    directories.set(start, { start, fields, nextAt });
    start = read(nextAt, 4);
  }
  return [...directories.values()];
}

export function isBigTiff(file: Uint8Array): boolean {
  return String.fromCharCode(file[2], file[3]).includes('+');
}

export function tiffPages(file: Uint8Array): TiffTags[] {
  const read = numberReader(file);
  const value = (at: number, size: number): number =>
    size === FRACTION_SIZE ? read(at, 4) / (read(at + 4, 4) || 1) : read(at, size);
  return tiffDirectories(file).map(({ fields }) => (...tags) => {
    const field = fields.find(({ tag, size }) => tags.includes(tag) && size > 0);
    if (!field) return [];
    const { count, valuesAt, size } = field;
    return Array.from({ length: Math.min(count, file.length) }, (_, index) => value(valuesAt + index * size, size));
  });
}

/** Where the pixels of all pages lie. */
export function tiffStrips(file: Uint8Array): { start: number; end: number }[] {
  let room = file.length;
  return tiffPages(file).flatMap((values) => {
    const [starts, lengths] = [values(STRIP_OFFSETS, TILE_OFFSETS), values(STRIP_LENGTHS, TILE_LENGTHS)];
    // Pages that share one long list could otherwise name billions of strips.
    room -= Math.max(starts.length, lengths.length);
    if (room < 0) throw new ShortTiff('truncated');
    return starts.map((start, index) => ({ start, end: start + lengths[index] }));
  });
}

function numberReader(file: Uint8Array): (at: number, size: number) => number {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const littleEndian = String.fromCharCode(file[0]) === 'I';
  return (at, size) => {
    if (at + size > file.length) throw new ShortTiff('truncated');
    if (size === 1) return file[at];
    return size === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
  };
}
