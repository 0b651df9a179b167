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

/** A format with one page. Of an animation, that is the first frame. */
export function openPicture(load: () => Image): Decoder {
  using image = load();
  const header = readHeader(image);
  return { pages: [pageInfo(header)], decode: (_, size) => develop(load(), size, header.orientation) };
}
