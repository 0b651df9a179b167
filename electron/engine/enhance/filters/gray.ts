import { luma } from '../../kernels/basic';
import { stageOf } from '../../pipeline/stage';
import { survey, SURVEY_SIDE } from '../survey';
import { whiten } from '../whiten';
import type { PageFilter } from './filter';

export const gray: PageFilter = {
  leastSide: SURVEY_SIDE,
  apply: (flat, settings) => stageOf(whiten(luma(flat), survey(flat), settings)),
};
