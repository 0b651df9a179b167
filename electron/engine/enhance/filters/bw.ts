import { luma } from '../../../imaging/channels';
import { binarize } from '../binarize';
import { erase } from '../erase';
import type { PageFilter } from './filter';

/** In pixels. On a smaller page, the strokes of ordinary text are too thin to be kept or dropped whole. */
const LEAST_SIDE = 1600;

export const bw: PageFilter = {
  leastSide: LEAST_SIDE,
  async apply(flat, sliders, survey) {
    const found = await survey();
    const picture = binarize(luma(flat), found, sliders);
    if (found.clutter) erase(picture, found.clutter);
    return { picture, tone: 'bw' };
  },
};
