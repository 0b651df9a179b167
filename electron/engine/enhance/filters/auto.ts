import { survey, SURVEY_SIDE } from '../survey';
import { color } from './color';
import type { PageFilter } from './filter';
import { gray } from './gray';

/** Colour if the page has any, however little, and otherwise grey. Never black and white, which can lose pencil. */
export const auto: PageFilter = {
  leastSide: SURVEY_SIDE,
  apply: (flat, settings) => (survey(flat).hasColour ? color : gray).apply(flat, settings),
};
