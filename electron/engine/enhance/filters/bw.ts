import { luma } from '../../kernels/basic';
import { withScratch } from '../../kernels/scratch';
import { binarize } from '../binarize';
import { clearRim } from '../rim';
import { survey } from '../survey';
import type { PageFilter } from './filter';

/** Pixels. Below this, the strokes of ordinary print are too thin to be kept or dropped whole. */
const LEAST_SIDE = 1600;

export const bw: PageFilter = {
  leastSide: LEAST_SIDE,
  apply(flat, settings) {
    const { light, rim } = survey(flat);
    const { picture } = withScratch(() => ({ picture: binarize(luma(flat), luma(light), settings) }));
    if (settings.cropped && rim) clearRim(picture, rim);
    return { picture, tone: 'bw' };
  },
};
