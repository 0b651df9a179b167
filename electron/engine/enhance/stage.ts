import type { Raster } from '#shared/maths/raster';

/** A page between two steps. */
export interface Stage {
  picture: Raster;
  /** What the pixels hold, which decides their encoding. A `bw` picture has one channel, of 0 and 255 only. */
  tone: 'color' | 'gray' | 'bw';
}

export function stageOf(picture: Raster): Stage {
  return { picture, tone: picture.channels === 1 ? 'gray' : 'color' };
}
