import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';

// Reads only the few tables that say what a TrueType or OpenType font is. A font library would read each file whole,
// and a system's fonts run to a gigabyte.

export interface Face {
  path: string;
  fileSize: number;
  /** Where the face starts, if the file is a collection of several. Otherwise 0. */
  offset: number;
  cmapAt: number;
  /** Its PostScript name, such as `LiberationSerif-Bold`. */
  name: string;
  bold: boolean;
  italic: boolean;
  monospaced: boolean;
  has: (character: string) => boolean;
}

type Read = (at: number, length: number) => Buffer;

const POSTSCRIPT_NAME = 6;
const PLATFORM = { unicode: 0, macintosh: 1, windows: 3, custom: 4 };
const [SEGMENTS, GROUPS] = [4, 12];

/** None if the file cannot be read, or holds no outlines for Unicode. */
export function facesIn(path: string): Face[] {
  let file: number | undefined;
  try {
    const descriptor = (file = openSync(path, 'r'));
    const fileSize = fstatSync(descriptor).size;
    const read: Read = (at, length) => {
      const bytes = Buffer.alloc(Math.min(length, fileSize - at));
      readSync(descriptor, bytes, { position: at });
      return bytes;
    };
    return faceOffsets(read).map((offset) => ({ path, fileSize, offset, ...describe(read, offset) }));
  } catch {
    return [];
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** The face's whole file, with its Macintosh character map disguised: PDFium would prefer that, and it has only Latin. */
export function readFace({ path, cmapAt }: Face): Buffer {
  const file = readFileSync(path);
  for (const map of mapRecords(file.subarray(cmapAt))) {
    if (map.readUInt16BE() === PLATFORM.macintosh) map.writeUInt16BE(PLATFORM.custom);
  }
  return file;
}

function faceOffsets(read: Read): number[] {
  if (read(0, 4).toString('latin1') !== 'ttcf') return [0];
  return records(read(12, 4 * read(8, 4).readUInt32BE()), 4).map((record) => record.readUInt32BE());
}

function describe(read: Read, offset: number): Omit<Face, 'path' | 'fileSize' | 'offset'> {
  const directory = records(read(offset + 12, 16 * read(offset + 4, 2).readUInt16BE()), 16);
  const entryOf = (...tags: string[]): Buffer =>
    found(directory.find((entry) => tags.includes(entry.toString('latin1', 0, 4))));
  const table = (tag: string): Buffer => read(entryOf(tag).readUInt32BE(8), entryOf(tag).readUInt32BE(12));
  // A font of bitmaps, as for emoji, has neither.
  entryOf('glyf', 'CFF ');
  const style = table('head').readUInt16BE(44);
  return {
    cmapAt: entryOf('cmap').readUInt32BE(8),
    name: postScriptName(table('name')),
    bold: (style & 1) !== 0,
    italic: (style & 2) !== 0,
    monospaced: read(entryOf('post').readUInt32BE(8) + 12, 4).readUInt32BE() !== 0,
    has: coverage(table('cmap')),
  };
}

/** It is ASCII, in one byte a letter or in two. */
function postScriptName(table: Buffer): string {
  const names = records(table.subarray(6, 6 + 12 * table.readUInt16BE(2)), 12);
  const record = found(names.find((name) => name.readUInt16BE(6) === POSTSCRIPT_NAME));
  const start = table.readUInt16BE(4) + record.readUInt16BE(10);
  return table.toString('latin1', start, start + record.readUInt16BE(8)).replaceAll('\0', '');
}

function coverage(cmap: Buffer): Face['has'] {
  const maps = mapRecords(cmap)
    .filter(isForUnicode)
    .map((map) => cmap.subarray(map.readUInt32BE(4)));
  const inFormat = (format: number): Buffer | undefined => maps.find((map) => map.readUInt16BE(0) === format);
  const groups = inFormat(GROUPS);
  const has = groups ? inGroups(groups) : inSegments(found(inFormat(SEGMENTS)));
  return (character) => has(character.codePointAt(0) ?? 0);
}

function mapRecords(cmap: Buffer): Buffer[] {
  return records(cmap.subarray(4, 4 + 8 * cmap.readUInt16BE(2)), 8);
}

/** Windows' encoding 0 is for symbols. */
function isForUnicode(map: Buffer): boolean {
  const [platform, encoding] = [map.readUInt16BE(0), map.readUInt16BE(2)];
  return platform === PLATFORM.unicode || (platform === PLATFORM.windows && encoding !== 0);
}

function inGroups(map: Buffer): (code: number) => boolean {
  const count = Math.min(map.readUInt32BE(12), Math.floor((map.length - 16) / 12));
  const firstOf = (group: number): number => map.readUInt32BE(16 + 12 * group);
  const lastOf = (group: number): number => map.readUInt32BE(20 + 12 * group);
  return (code) => {
    const group = firstReaching(code, count, lastOf);
    return group < count && firstOf(group) <= code;
  };
}

/** A segment may list its glyphs one by one, and have gaps. */
function inSegments(map: Buffer): (code: number) => boolean {
  const word = (at: number): number => (at + 2 <= map.length ? map.readUInt16BE(at) : 0);
  const count = word(6) >> 1;
  return (code) => {
    const segment = firstReaching(code, count, (index) => word(14 + 2 * index));
    const [first, listAt] = [word(16 + 2 * (count + segment)), 16 + 2 * (3 * count + segment)];
    if (segment === count || code < first) return false;
    return word(listAt) === 0 || word(listAt + word(listAt) + 2 * (code - first)) !== 0;
  };
}

/** The first of some ascending ranges that does not end before `code`. */
function firstReaching(code: number, count: number, lastOf: (range: number) => number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lastOf(middle) < code) low = middle + 1;
    else high = middle;
  }
  return low;
}

function records(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.floor(bytes.length / size) }, (_, n) => bytes.subarray(n * size, (n + 1) * size));
}

function found<Part>(part: Part | undefined): Part {
  if (part === undefined) throw new Error('The font lacks a part that it needs');
  return part;
}
