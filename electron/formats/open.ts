import { FORMATS, INPUT_FORMATS, sniffFormat, type InputFormat } from '#shared/files/formats';
import { checkFileSize, checkPictureSize } from '#shared/files/limits';
import { ShortTiff } from '#shared/files/tiff';
import type { OriginalRef } from '#shared/page/original';
import type { Doubt } from '#shared/page/review';
import { fileError, FlatleafError } from '#shared/work/errors';
import { CODECS } from '.';
import { DamagedFile, type Original } from './reader';
import { vipsMessage } from './vips';

export async function openOriginal(bytes: Uint8Array, ref: OriginalRef): Promise<Original> {
  const format = identify(bytes, ref.name);
  const explained = async <Result>(work: () => Result | Promise<Result>): Promise<Result> => {
    try {
      return await work();
    } catch (error) {
      throw explain(error, ref.name, format);
    }
  };
  const { pages, decode, doubts, document } = await explained(async () =>
    (await CODECS[format].read()).open(bytes, ref),
  );
  for (const page of pages) checkPictureSize(ref.name, page);
  const doubtsByPage = new Map<string, Promise<Doubt[]>>();
  return {
    info: { format, pages },
    bytes,
    document,
    decode: (index, size = pages[index], arena) => explained(() => decode(index, size, arena)),
    doubts(index, size = pages[index]) {
      const key = `${index} ${size.width}`;
      const found = doubtsByPage.get(key) ?? explained(() => doubts?.(index, size) ?? []);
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
    const formats = new Intl.ListFormat('en-GB').format(INPUT_FORMATS.map((known) => FORMATS[known].label));
    throw fileError('unsupported', name, `this is not a picture or a PDF. Flatleaf opens ${formats} files.`);
  }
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
