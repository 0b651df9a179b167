import { luma } from '../../../imaging/channels';
import { stageOf } from '../stage';
import { whiten } from '../whiten';
import { USUAL_SIDE, type PageFilter } from './filter';

/** Colour if the page has any, however little, and otherwise grey. Never black and white, which can lose pencil. */
export const auto: PageFilter = {
  leastSide: USUAL_SIDE,
  async apply(flat, sliders, survey) {
    const found = await survey();
    return stageOf(whiten(found.hasColour ? flat : luma(flat), found, sliders));
  },
};
