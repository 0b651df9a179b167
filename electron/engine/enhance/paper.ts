import type { Raster } from '#shared/raster';
import { atLeast, darker, darkerBy, inChannels, inverse, lighter, type Gap, type Mask } from '../kernels/arithmetic';
import { close, dilate, erode, fillBasins } from '../kernels/basic';
import { stretchTo } from '../kernels/resample';
import { outlineMask, type PrintMap } from '../print/map';
import { hueOf } from './colour';
import { lightOn } from './light';
import { maskOf, meanIn, regionsOf, steepShares } from './regions';

/** Levels of the tone map. When in doubt, a patch is kept: a shadow that stays loses nothing. */
const TONE = { suspect: 90, sure: 215 };

/** Pixels of the survey: how far off the coarse tone map may put an edge, and how far print darkens the paper. */
const SLACK = 3;
const PRINT_BLUR = 1;

/** What is less than this under the paper around it, in every channel, is paper too. */
const TINT: Gap = { share: 0.035, levels: 3 };

/** A patch is this much darker than all around it. A heavy letter or a stroke of highlighter is up to twice so wide. */
const PATCH = { radius: 7, depth: { share: 0.05, levels: 5 } };

/** A patch is print if the maps give it this level on average, or this share of its outline is steep. */
const PRINTED = { level: 70, steepOutline: 0.7 };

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
  const suspects = lighter(dilate(atLeast(tone, TONE.suspect), SLACK), enclosedPatches(blank, tone, map));
  const light = lightOn(blank, inverse(dilate(suspects, PRINT_BLUR)).data);
  const tones = lighter(darker(suspects, darkerBy(blank, light, TINT)), erode(atLeast(tone, TONE.sure), SLACK));
  return dilate(tones, PRINT_BLUR);
}

/**
 * What is too fine or too pale for the tone map. A shadow comes in from outside the sheet, and so is not enclosed. Where
 * one crosses a tint, the tint is still enclosed in its hue.
 */
function enclosedPatches(blank: Raster, tone: Raster, map: PrintMap): Mask {
  const inside = erode(outlineMask(blank, map), SLACK);
  const basinsOf = (picture: Raster): Mask =>
    darker(inside, darkerBy(picture, fillBasins(darker(picture, inChannels(inside, picture.channels))), PATCH.depth));
  const [basins, hue] = [basinsOf(blank), hueOf(blank)];
  const narrow = darker(basins, darkerBy(blank, close(blank, PATCH.radius), PATCH.depth));
  // Text lies in shadows too, so only a narrow patch is vouched for by the print on it.
  const patches = [
    printedAmong(narrow, blank, lighter(tone, stretchTo(map.print, blank))),
    printedAmong(basins, blank),
    printedAmong(basinsOf(hue), hue),
  ];
  return dilate(patches.reduce(lighter), PRINT_BLUR);
}

function printedAmong(patches: Mask, picture: Raster, evidence?: Raster): Mask {
  if (!patches.data.includes(255)) return patches;
  const regions = regionsOf(patches);
  const [levels, steep] = [evidence && meanIn(regions, evidence), steepShares(regions, patches, picture, PATCH.depth)];
  return maskOf(regions, (label) => (levels?.[label] ?? 0) >= PRINTED.level || steep[label] >= PRINTED.steepOutline);
}
