import { asBuffer } from '../reader';

export const MARKER = {
  baseline: 0xc0,
  extended: 0xc1,
  huffmanTables: 0xc4,
  start: 0xd8,
  end: 0xd9,
  scan: 0xda,
  quantisationTables: 0xdb,
  restartInterval: 0xdd,
  jfif: 0xe0,
  adobe: 0xee,
  comment: 0xfe,
};
const APPLICATION = { first: 0xe0, last: 0xef };

/** Below the first, and among the restarts, 0xff starts no segment. */
const FIRST_MARKER = 0xc0;
export const RESTART = { first: 0xd0, last: 0xd7 };

/** The application segments that say what colours the numbers mean. */
const ABOUT_COLOUR = ['JFIF\0', 'ICC_PROFILE\0', 'Adobe'];

/** From one marker up to the next, so a scan's segment holds its pixels. */
interface Segment {
  marker: number;
  start: number;
  end: number;
}

/** What lies ahead of this may hold a thumbnail, with an end marker of its own. */
export function startOfPixels(jpeg: Uint8Array): number {
  for (const { marker, start } of segmentsOf(asBuffer(jpeg))) if (marker === MARKER.scan) return start;
  return 0;
}

/** The same picture without what tells where, when and how it was taken, or the previews and video that follow it. */
export function withoutMetadata(jpeg: Uint8Array): Uint8Array {
  const file = asBuffer(jpeg);
  const isNeeded = ({ marker, start }: Segment): boolean =>
    !isMetadata(marker) ||
    (marker !== MARKER.comment &&
      ABOUT_COLOUR.some((name) => file.toString('latin1', start + 4, start + 4 + name.length) === name));
  return Buffer.concat([...segmentsOf(file)].filter(isNeeded).map(({ start, end }) => file.subarray(start, end)));
}

/** Without what libjpeg would warn of before it reached the pixels: metadata, and stray bytes between segments. */
export function withoutQuirks(jpeg: Uint8Array): Uint8Array {
  const file = asBuffer(jpeg);
  const pixels = startOfPixels(file);
  const headers = [...segmentsOf(file.subarray(0, pixels))]
    .filter(({ marker }) => marker !== MARKER.start && !isMetadata(marker))
    .map((segment) => file.subarray(segment.start, segment.start + 4 + bodyOf(file, segment).length));
  return Buffer.concat([Buffer.of(0xff, MARKER.start), ...headers, file.subarray(pixels)]);
}

/** What follows a segment's marker and length, as far as that length says. */
export function bodyOf(file: Buffer, { start, end }: Segment): Buffer {
  return file.subarray(start + 4, start + 4 > end ? start : start + 2 + file.readUInt16BE(start + 2));
}

/** Whether a segment is a comment, or belongs to an application. */
function isMetadata(marker: number): boolean {
  return marker === MARKER.comment || (marker >= APPLICATION.first && marker <= APPLICATION.last);
}

export function* segmentsOf(file: Buffer): Generator<Segment, void, void> {
  for (let start = nextMarker(file, 0); start < file.length;) {
    const marker = file[start + 1];
    if (marker === MARKER.end) return yield { marker, start, end: start + 2 };
    const length = marker === MARKER.start || start + 4 > file.length ? 0 : file.readUInt16BE(start + 2);
    const end = nextMarker(file, start + 2 + length);
    yield { marker, start, end };
    start = end;
  }
}

function nextMarker(file: Buffer, from: number): number {
  for (let at = file.indexOf(0xff, from); at >= 0; at = file.indexOf(0xff, at + 1)) {
    const marker = file[at + 1];
    if (marker >= FIRST_MARKER && marker !== 0xff && (marker < RESTART.first || marker > RESTART.last)) return at;
  }
  return file.length;
}
