import { stageOf } from '../../pipeline/stage';
import { survey, SURVEY_SIDE } from '../survey';
import { whiten } from '../whiten';
import type { PageFilter } from './filter';

/** White paper, and everything on it in its own colour. */
export const color: PageFilter = {
  leastSide: SURVEY_SIDE,
  apply: (flat, settings) => stageOf(whiten(flat, survey(flat), settings)),
};
