import { luma } from '../../../imaging/channels';
import { stageOf } from '../stage';
import { whiten } from '../whiten';
import { USUAL_SIDE, type PageFilter } from './filter';

export const gray: PageFilter = {
  leastSide: USUAL_SIDE,
  apply: async (flat, sliders, survey) => stageOf(whiten(luma(flat), await survey(), sliders)),
};
