import { luma } from '../../kernels/basic';
import { inkMask } from '../ink-mask';
import { survey } from '../survey';
import { whiten } from '../whiten';
import type { PageFilter } from './filter';

/** Pixels. Below this, the strokes of ordinary print are too thin to be kept or dropped whole. */
const LEAST_SIDE = 1600;

export const bw: PageFilter = {
  leastSide: LEAST_SIDE,
  apply: (flat, settings) => ({ picture: inkMask(whiten(luma(flat), survey(flat), settings)), tone: 'bw' }),
};
