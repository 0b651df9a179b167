import { correctLighting } from '../../../imaging/lighting';
import { evenLight } from '../light';
import { stageOf } from '../stage';
import { adjust, sharpening } from '../tone';
import { USUAL_SIDE, type PageFilter } from './filter';

/** The photo's own light and colour. */
export const original: PageFilter = {
  // It needs no survey, but the filters' thumbnails can then share one flat picture.
  leastSide: USUAL_SIDE,
  apply(flat, sliders) {
    if (sliders.brightness === 0 && sliders.contrast === 0 && sliders.sharpness === 0) return stageOf(flat);
    const light = evenLight(flat.channels, [255, 255, 255]);
    const curve = (level: number): number => adjust(level, sliders);
    return stageOf(correctLighting(flat, { light, curve, grain: 0, ...sharpening(flat, 0, sliders) }));
  },
};
