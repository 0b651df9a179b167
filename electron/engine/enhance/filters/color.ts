import { stageOf } from '../stage';
import { whiten } from '../whiten';
import { USUAL_SIDE, type PageFilter } from './filter';

/** White paper, and everything on it in its own colour. */
export const color: PageFilter = {
  leastSide: USUAL_SIDE,
  apply: async (flat, sliders, survey) => stageOf(whiten(flat, await survey(), sliders)),
};
