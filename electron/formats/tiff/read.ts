import { checkPageCount } from '#shared/files/limits';
import { isBigTiff, tiffPages, tiffStrips } from '#shared/files/tiff';
import type { OriginalRef } from '#shared/page/original';
import { fileError } from '#shared/work/errors';
import { uprightBox } from '../../imaging/orientation';
import { doubtAt, refuseIfCutOff, type Reader } from '../reader';
import { vips, type Image } from '../vips';
import { pageInfo, readHeader } from '../vips/header';
import { STREAMED } from '../vips/open';
import { toRaster } from '../vips/to-raster';
import { findTiffDamage } from './damage';
import { loadOldJpeg } from './old-jpeg';

const COMPRESSION = 259;
const [PLAIN, OLD_JPEG] = [1, 6];

/** Plain, fax, LZW, JPEG, Deflate, PackBits, LogLuv and WebP. For any other, libvips would give a black page. */
const READABLE = [PLAIN, 2, 3, 4, 32771, 5, OLD_JPEG, 7, 8, 32946, 32773, 34676, 34677, 50001];

const UNREADABLE_NAMES: Partial<Record<number, string>> = {
  9: 'JBIG',
  10: 'JBIG',
  33003: 'JPEG 2000',
  33005: 'JPEG 2000',
  34661: 'JBIG',
  34712: 'JPEG 2000',
  34887: 'LERC',
  34925: 'LZMA',
  50000: 'Zstandard',
  50002: 'JPEG XL',
};

/** libtiff refuses a strip of more than 50 MB unless told otherwise. A picture's size is checked before it is decoded. */
const ANY_STRIP = { ...STREAMED, unlimited: true };

export function open(bytes: Uint8Array, { name }: OriginalRef): Reader {
  // libtiff would show the pages that are left, and say nothing of the rest.
  refuseIfCutOff(!isBigTiff(bytes) && tiffStrips(bytes).some(({ end }) => end > bytes.length));
  using file = vips.Source.newFromMemory(bytes);
  const tags = isBigTiff(bytes) ? [] : tiffPages(bytes);
  const length = tags.length || pageCount(vips.Image.tiffloadSource(file));
  checkPageCount(name, length);

  const compressions = tags.map((values) => values(COMPRESSION).at(0) ?? PLAIN);
  const lacking = compressions.find((compression) => !READABLE.includes(compression));
  if (lacking !== undefined) throw unsupported(name, UNREADABLE_NAMES[lacking] ?? `method ${lacking}`);
  const asOldJpeg = (page: number): Image | undefined => {
    if (compressions[page] !== OLD_JPEG) return undefined;
    const image = loadOldJpeg(bytes, tags[page]);
    if (!image) throw unsupported(name, 'a kind of old-style JPEG');
    return image;
  };

  const headers = Array.from({ length }, (_, page) => {
    using image = asOldJpeg(page) ?? vips.Image.tiffloadSource(file, { page });
    return readHeader(image);
  });
  return {
    pages: headers.map(pageInfo),
    decode(page, size, arena) {
      const image = asOldJpeg(page) ?? vips.Image.tiffloadBuffer(bytes, { ...ANY_STRIP, page });
      return toRaster(image, size, headers[page].orientation, arena);
    },
    doubts(page, size) {
      const damage = page < tags.length ? findTiffDamage(bytes, tags[page]) : undefined;
      return doubtAt('damaged', damage ? [uprightBox(damage, headers[page].orientation)] : [], size);
    },
  };
}

/** Frees the image. */
function pageCount(first: Image): number {
  using image = first;
  return image.getInt('n-pages');
}

function unsupported(name: string, compression: string): Error {
  const cause = `this TIFF file is compressed with ${compression}, which Flatleaf cannot read.`;
  return fileError('unsupported', name, `${cause} Save it with LZW or as PNG from another program.`);
}
