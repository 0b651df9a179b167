import type { Reader } from '../reader';
import type { Image } from '.';
import { pageInfo, readHeader } from './header';
import { toRaster } from './to-raster';

/** One pass from top to bottom needs no copy of the picture, and missing rows are an error rather than grey. */
export const STREAMED = { access: 'sequential', fail_on: 'truncated' } as const;

/** A format with one page. Of an animation, that is the first frame. */
export function openPicture(load: () => Image): Reader {
  using image = load();
  const header = readHeader(image);
  return { pages: [pageInfo(header)], decode: (_, size, arena) => toRaster(load(), size, header.orientation, arena) };
}
