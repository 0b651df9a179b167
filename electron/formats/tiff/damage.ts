import { STRIP_LENGTHS, STRIP_OFFSETS, TILE_LENGTHS, TILE_OFFSETS, type TiffTags } from '#shared/files/tiff';
import type { Box } from '#shared/maths/geometry';
import { inflates } from '../inflates';
import { findDamage } from '../jpeg/damage';
import { asBuffer } from '../reader';

const TAG = { height: 257, compression: 259, rowsPerStrip: 278, jpegTables: 347 };

const [JPEG, DEFLATE] = [[7], [8, 32946]];
/** Fax, LZW and PackBits have no checksum, but no encoder of theirs writes a sector of zeros. */
const NEVER_ZEROS = [2, 3, 4, 5, 32773];
const SECTOR = Buffer.alloc(512);

/** libvips shows a damaged strip as black or as noise. Gives the rows from the first such to the last, in shares. */
export function findTiffDamage(bytes: Uint8Array, tags: TiffTags): Box | undefined {
  const file = asBuffer(bytes);
  const [starts, lengths] = [tags(STRIP_OFFSETS, TILE_OFFSETS), tags(STRIP_LENGTHS, TILE_LENGTHS)];
  const isDamaged = stripTest(tags);
  const damaged = starts.map(
    (start, index) => lengths[index] > 0 && isDamaged(file.subarray(start, start + lengths[index])),
  );
  if (!damaged.includes(true)) return undefined;

  const share = (tags(TAG.rowsPerStrip).at(0) ?? NaN) / tags(TAG.height)[0];
  const isInRows = tags(TILE_OFFSETS).length === 0 && starts.length === Math.ceil(1 / share);
  const [top, bottom] = [damaged.indexOf(true) * share, Math.min(1, (damaged.lastIndexOf(true) + 1) * share)];
  return isInRows ? [0, top, 1, bottom - top] : [0, 0, 1, 1];
}

function stripTest(tags: TiffTags): (strip: Buffer) => boolean {
  const [compression] = tags(TAG.compression);
  if (DEFLATE.includes(compression)) return (strip) => !inflates(strip);
  if (NEVER_ZEROS.includes(compression)) return isZeroedWithin;
  if (!JPEG.includes(compression)) return () => false;
  // The tables are a JPEG with no picture, and each strip is one with no tables.
  const tables = Buffer.from(tags(TAG.jpegTables).slice(0, -2));
  return (strip) => findDamage(tables.length > 0 ? Buffer.concat([tables, strip.subarray(2)]) : strip) !== undefined;
}

/** Fax machines pad a page's end with zeros, after the code that ends it. */
function isZeroedWithin(strip: Buffer): boolean {
  const zeros = strip.indexOf(SECTOR);
  return zeros >= 0 && (zeros === 0 || strip.findLastIndex((byte) => byte !== 0) > zeros);
}
