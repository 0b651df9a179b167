import type { Raster } from '#shared/maths/raster';
import { atLeast, darker, darkerBy, inverse, lighter, subtract, type Gap, type Mask } from '../kernels/arithmetic';
import { dilate, erode } from '../kernels/basic';
import { stretchTo } from '../kernels/resample';
import type { PrintMap } from '../print/map';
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
export function findTones(blank: Raster, map: PrintMap): Mask {
  const tone = stretchTo(map.tone, blank);
  const edges = sharpEdges(blank);
  const boxed = panels(blank, edges, map);
  const patches = lighter(boxed, dilate(enclosedPatches(blank, tone, map), PRINT_BLUR));
  const shade = paperAndShade(blank, lighter(tone, patches), edges, wellInside(blank, map, 0));
  const mapped = subtract(dilate(atLeast(tone, TONE.suspect), SLACK), shade);
  const suspects = lighter(mapped, patches);
  const light = lightOn(blank, inverse(dilate(suspects, PRINT_BLUR)));
  const sure = lighter(boxed, darker(erode(atLeast(tone, TONE.sure), SLACK), suspects));
  return dilate(lighter(darker(suspects, darkerBy(blank, light, TINT)), sure), PRINT_BLUR);
}
