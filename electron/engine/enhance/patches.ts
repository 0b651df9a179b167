import type { Raster } from '#shared/maths/raster';
import { darker, darkerBy, filled, inChannels, inverse, lighter, subtract, type Mask } from '../kernels/arithmetic';
import { close, dilate, erode, fillBasins } from '../kernels/basic';
import { stretchTo } from '../kernels/resample';
import { outlineMask, type PrintMap } from '../print/map';
import { hueOf } from './colour';
import { countIn, maskOf, meanIn, regionsOf, steepShares } from './regions';
import type { SharpEdges } from './sharp-edges';

/** Pixels of the survey, along the sheet's outline, in which nothing counts as enclosed. */
const BORDER = 3;

/** A patch is this much darker than all around it. A heavy letter or a stroke of highlighter is up to twice so wide. */
const PATCH = { radius: 7, depth: { share: 0.05, levels: 5 } };

/** A patch is print if the maps give it this level on average, or this share of its outline is steep. */
const PRINTED = { level: 70, steepOutline: 0.7 };

/** Levels by which the tone map must be surer of a wide patch, which may be a dent or a shadow. */
const WIDE_DOUBT = 90;

/** A panel is darker than what lies this many pixels away, along this share of its outline. */
const PANEL = { reach: 5, outline: 0.6, leastRadius: 4, depth: { share: 0.035, levels: 2 } };

/**
 * Tones that are too fine or too pale for the tone map. A shadow comes in from outside the sheet, and so is not enclosed.
 * Where one crosses a tint, the tint is still enclosed in its hue.
 */
export function enclosedPatches(blank: Raster, tone: Raster, map: PrintMap): Mask {
  const inside = wellInside(blank, map, BORDER);
  const basinsOf = (picture: Raster): Mask =>
    darker(inside, darkerBy(picture, fillBasins(darker(picture, inChannels(inside, picture.channels))), PATCH.depth));
  const [basins, hue] = [basinsOf(blank), hueOf(blank)];
  const narrow = darker(basins, darkerBy(blank, close(blank, PATCH.radius), PATCH.depth));
  // Text lies in shadows too, so only a narrow patch is vouched for by the print on it.
  const patches = [
    printedAmong(narrow, blank, lighter(tone, stretchTo(map.print, blank))),
    printedAmong(basins, blank, subtract(tone, filled(tone, WIDE_DOUBT))),
    printedAmong(basinsOf(hue), hue),
  ];
  return patches.reduce(lighter);
}

function printedAmong(patches: Mask, picture: Raster, evidence?: Raster): Mask {
  if (!patches.data.includes(255)) return patches;
  const regions = regionsOf(patches);
  const [levels, steep] = [evidence && meanIn(regions, evidence), steepShares(regions, patches, picture, PATCH.depth)];
  return maskOf(regions, (label) => (levels?.[label] ?? 0) >= PRINTED.level || steep[label] >= PRINTED.steepOutline);
}

/** Tints that square edges enclose, in any light. */
export function panels(blank: Raster, { square: squareEdges }: SharpEdges, map: PrintMap): Mask {
  const fields = inverse(squareEdges);
  const regions = regionsOf(fields);
  const outlines = darker(fields, dilate(squareEdges, 1));
  const sunken = darker(outlines, darkerBy(blank, dilate(blank, PANEL.reach), PANEL.depth));
  const deep = wellInside(blank, map, 3 * BORDER);
  const [lengths, steps, beyond] = [outlines, sunken, inverse(deep)].map((mask) => countIn(regions, mask));
  const isPanel = (label: number): boolean => beyond[label] === 0 && steps[label] > PANEL.outline * lengths[label];
  // The edges themselves are taken in, and specks left out.
  return dilate(erode(dilate(maskOf(regions, isPanel), 4), 2 + PANEL.leastRadius), PANEL.leastRadius);
}

/** Eroding alone leaves a mask that fills its picture as it is. */
export function wellInside(grid: Raster, map: PrintMap, pixels: number): Mask {
  const border = Math.max(map.border, 1 / Math.min(grid.width, grid.height));
  return erode(outlineMask(grid, { ...map, border }), pixels);
}
