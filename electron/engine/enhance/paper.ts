import type { Raster } from '#shared/maths/raster';
import { subtract } from '../../imaging/arithmetic';
import { and, darkerBy, not, or, threshold, type Gap, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import type { InkMap } from '../ink/map';
import { lightOn } from './light';
import { enclosedPatches, panels, wellInside } from './patches';
import { paperAndShade } from './shade';
import { sharpEdges } from './sharp-edges';

/** Levels of the tone map. When in doubt, a patch is kept: a shadow that stays loses nothing. */
const TONE = { suspect: 90, sure: 215 };

/** Pixels of the survey: how far off the coarse tone map may put an edge, and how far print darkens the paper. */
const SLACK = 3;
const PRINT_BLUR = 1;

/** What is less than this under the paper around it, in every channel, is paper too. */
const TINT: Gap = { share: 0.035, levels: 3 };

/** What lies on the overview, on the survey's grid. */
export interface Ground {
  /** The picture without its thin marks, and what white would look like in it. */
  blank: Raster;
  light: Raster;
  /** All that is darker than white paper. */
  marks: Mask;
  tones: Mask;
  /** Wherever there may be print. */
  print: Mask;
}

/** What is not bare paper in the overview: pictures, tints, solids and the desk. `blank` has no thin marks. */
export function findTones(blank: Raster, map: InkMap): Mask {
  const tone = resize(map.tone, blank, 'smooth');
  const edges = sharpEdges(blank);
  const boxed = panels(blank, edges, map);
  const patches = or(boxed, dilate(enclosedPatches(blank, tone, map), PRINT_BLUR));
  const shade = paperAndShade(blank, or(tone, patches), edges, wellInside(blank, map, 0));
  const mapped = subtract(dilate(threshold(tone, TONE.suspect), SLACK), shade);
  const suspects = or(mapped, patches);
  const light = lightOn(blank, not(dilate(suspects, PRINT_BLUR)));
  const sure = or(boxed, and(erode(threshold(tone, TONE.sure), SLACK), suspects));
  return dilate(or(and(suspects, darkerBy(blank, light, TINT)), sure), PRINT_BLUR);
}
