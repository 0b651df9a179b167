import { luma } from '../../kernels/basic';
import { stageOf } from '../../pipeline/stage';
import { whiten } from '../whiten';
import { USUAL_SIDE, type PageFilter } from './filter';

export const gray: PageFilter = {
  leastSide: USUAL_SIDE,
  apply: async (flat, sliders, survey) => stageOf(whiten(luma(flat), await survey(), sliders)),
};
