import { sniffFormat, type InputFormat } from '#shared/files/formats';
import { checkFileSize, checkPictureSize } from '#shared/files/limits';
import { ShortTiff } from '#shared/files/tiff';
import { shrinkToFit, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { OriginalInfo, OriginalRef } from '#shared/page/original';
import type { Doubt } from '#shared/page/review';
import { fileError, FlatleafError } from '#shared/work/errors';
import { openBmp } from './bmp';
import { isCutOff } from './cut-off';
import { DamagedFile, type OpenFile } from './decoder';
import { openAvif, openHeic } from './heif';
import { openJpeg } from './jpeg';
import { openGif, openPng, openWebp } from './pictures';
import { openTiff } from './tiff';
import { vipsMessage } from './vips';

/** A file whose header has been read and found to be within the limits. It holds nothing that needs closing. */
export interface Original {
  readonly info: OriginalInfo;
  readonly bytes: Uint8Array;
  /** The page at its own size or at `full`, shrunk to a long side of `maxSide` if it is larger. */
  decode(index: number, maxSide?: number, full?: Size): Promise<Raster>;
  doubts(index: number, full?: Size): Promise<Doubt[]>;
}

const OPENERS: Record<InputFormat, OpenFile> = {
  jpeg: openJpeg,
  png: openPng,
  webp: openWebp,
  avif: openAvif,
  heic: openHeic,
  gif: openGif,
  bmp: openBmp,
  tiff: openTiff,
  pdf: async (bytes, ref) => (await import('./pdf')).openPdf(bytes, ref),
};

export async function openOriginal(bytes: Uint8Array, ref: OriginalRef): Promise<Original> {
  const format = identify(bytes, ref.name);
  const explained = async <Result>(work: () => Result | Promise<Result>): Promise<Result> => {
    try {
      return await work();
    } catch (error) {
      throw explain(error, ref.name, format);
    }
  };
  const { pages, decode, doubts } = await explained(() => OPENERS[format](bytes, ref));
  for (const page of pages) checkPictureSize(ref.name, page);
  const doubtsByPage = new Map<string, Promise<Doubt[]>>();
  return {
    info: { format, pages },
    bytes,
    decode: (index, maxSide = Infinity, full = pages[index]) =>
      explained(() => decode(index, shrinkToFit(full, maxSide))),
    doubts(index, full = pages[index]) {
      const key = `${index} ${full.width}`;
      const found = doubtsByPage.get(key) ?? explained(() => doubts?.(index, full) ?? []);
      doubtsByPage.set(key, found);
      return found;
    },
  };
}

function identify(bytes: Uint8Array, name: string): InputFormat {
  if (bytes.length === 0) throw fileError('empty', name, 'the file is empty. Copy or download it again.');
  checkFileSize(name, bytes.length);
  const format = sniffFormat(bytes);
  if (!format) {
    const formats = 'JPEG, PNG, WebP, AVIF, HEIC, GIF, BMP, TIFF and PDF';
    throw fileError('unsupported', name, `this is not a picture or a PDF. Flatleaf opens ${formats} files.`);
  }
  if (isCutOff(bytes, format)) throw cutOff(name, format);
  return format;
}

function cutOff(name: string, format: InputFormat): FlatleafError {
  return fileError('damaged', name, `this ${format.toUpperCase()} file is cut off. Copy or download it again.`);
}

/** Turns a decoder's complaint about the file into a message for a person. Any other error stays a bug. */
function explain(error: unknown, name: string, format: InputFormat): unknown {
  if (error instanceof FlatleafError) return error;
  const complaint = error instanceof DamagedFile || error instanceof ShortTiff ? error.message : vipsMessage(error);
  if (complaint === undefined) return error;
  // libtiff runs out of memory over a tag only when the tag's count is nonsense.
  if (/out of memory(?! reading of)|insufficient memory|bad_alloc/i.test(complaint)) return new Error(complaint);
  if (/premature end|truncated|end of (file|source)/i.test(complaint)) return cutOff(name, format);
  const cause = `this ${format.toUpperCase()} file is damaged or cut off (${complaint}).`;
  return fileError('damaged', name, `${cause} Copy it again, or save it anew from another program.`);
}
