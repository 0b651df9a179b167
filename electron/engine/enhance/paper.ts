import type { Raster } from '#shared/maths/raster';
import { and, andNot, darkerBy, not, or, threshold, type Gap, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import type { InkMap } from '../ink/map';
import { hardShadows } from './hard-shadows';
import { inpaint } from './light';
import { enclosedPatches, panels, wellInside } from './patches';
import { paperAndShade } from './shade';
import { sharpEdges } from './sharp-edges';
import { blotchesAmong, castShade } from './stains';

/** Tone map levels. When in doubt, a patch is kept: a shadow that stays loses nothing. */
const TONE = { suspect: 90, sure: 215 };

/** In pixels of the survey: the coarse tone map's error at an edge, and how far ink blurs into the paper. */
const SLACK = 3;
const INK_BLUR = 1;

/** A tint is at least this much darker than the paper around it, in some channel. */
const TINT: Gap = { share: 0.035, levels: 3 };

/** What lies on the overview, on the survey's grid. */
export interface Layers {
  /** The picture with its strokes removed by a closing, and the illumination. */
  background: Raster;
  light: Raster;
  /** All that is darker than white paper. */
  marks: Mask;
  tones: Mask;
  /** Wherever there may be ink. */
  ink: Mask;
}

export interface Tones {
  /** What is not bare paper, and so does not show the light: pictures, tints, solids and the desk. */
  all: Mask;
  /** Those of them that are likely no print, and are whitened as paper is. */
  blotches: Mask;
}

/** `likelyBare` is the light model's map. */
export function findTones(background: Raster, map: InkMap, likelyBare: Raster): Tones {
  const bare = resize(likelyBare, background, 'smooth');
  const tone = resize(map.tone, background, 'smooth');
  const edges = sharpEdges(background);
  const boxed = panels(background, edges, map);
  const patches = or(boxed, dilate(enclosedPatches(background, tone, map), INK_BLUR));
  const shade = paperAndShade(background, or(tone, patches), edges, wellInside(background, map, 0));
  const mapped = andNot(dilate(threshold(tone, TONE.suspect), SLACK), shade);
  const unshaded = or(andNot(mapped, castShade(mapped, edges, bare, map)), patches);
  const suspects = andNot(unshaded, hardShadows(unshaded, background, map));
  const light = inpaint(background, not(dilate(suspects, INK_BLUR)));
  const sure = or(boxed, and(erode(threshold(tone, TONE.sure), SLACK), suspects));
  const all = dilate(or(and(suspects, darkerBy(background, light, TINT)), sure), INK_BLUR);
  return { all, blotches: blotchesAmong(and(all, wellInside(all, map, SLACK)), boxed, tone, bare) };
}
