import { checkPageCount } from '#shared/limits';
import type { OriginalRef } from '#shared/original';
import type { Decoder } from './decoder';
import { develop } from './develop';
import { pageInfo, readHeader } from './header';
import { vips, type Image } from './vips';

/** One pass from top to bottom needs no copy of the picture, and missing rows are an error rather than grey. */
export const STREAMED = { access: 'sequential', fail_on: 'truncated' } as const;

export function openPng(bytes: Uint8Array): Decoder {
  return openPicture(() => vips.Image.pngloadBuffer(bytes, STREAMED));
}

export function openWebp(bytes: Uint8Array): Decoder {
  return openPicture(() => vips.Image.webploadBuffer(bytes, STREAMED));
}

export function openGif(bytes: Uint8Array): Decoder {
  return openPicture(() => vips.Image.gifloadBuffer(bytes, STREAMED));
}

export function openTiff(bytes: Uint8Array, { name }: OriginalRef): Decoder {
  using file = vips.Source.newFromMemory(bytes);
  using first = vips.Image.tiffloadSource(file);
  const length = first.getInt('n-pages');
  checkPageCount(name, length);
  const headers = Array.from({ length }, (_, page) => {
    using image = vips.Image.tiffloadSource(file, { page });
    return readHeader(image);
  });
  return {
    pages: headers.map(pageInfo),
    decode: (page, size) =>
      develop(vips.Image.tiffloadBuffer(bytes, { ...STREAMED, page }), size, headers[page].orientation),
  };
}

/** A format with one page. Of an animation, that is the first frame. */
export function openPicture(load: () => Image): Decoder {
  using image = load();
  const header = readHeader(image);
  return { pages: [pageInfo(header)], decode: (_, size) => develop(load(), size, header.orientation) };
}
