import type { Raster } from '#shared/maths/raster';
import { filled, max, subtract } from '../../imaging/arithmetic';
import { withChannels } from '../../imaging/channels';
import { countIn, labelComponents, maskOf, meanIn, steepShares } from '../../imaging/components';
import { and, darkerBy, not, or, type Mask } from '../../imaging/masks';
import { close, dilate, erode, fillBasins } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { outlineMask, type InkMap } from '../ink/map';
import { hueOf } from './colour';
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
export function enclosedPatches(blank: Raster, tone: Raster, map: InkMap): Mask {
  const inside = wellInside(blank, map, BORDER);
  const basinsOf = (picture: Raster): Mask =>
    and(inside, darkerBy(picture, fillBasins(and(picture, withChannels(inside, picture.channels))), PATCH.depth));
  const [basins, hue] = [basinsOf(blank), hueOf(blank)];
  const narrow = and(basins, darkerBy(blank, close(blank, PATCH.radius), PATCH.depth));
  // Text lies in shadows too, so only a narrow patch is vouched for by the print on it.
  const patches = [
    printedAmong(narrow, blank, max(tone, resize(map.ink, blank, 'smooth'))),
    printedAmong(basins, blank, subtract(tone, filled(tone, WIDE_DOUBT))),
    printedAmong(basinsOf(hue), hue),
  ];
  return patches.reduce(or);
}

function printedAmong(patches: Mask, picture: Raster, evidence?: Raster): Mask {
  if (!patches.data.includes(255)) return patches;
  const regions = labelComponents(patches);
  const [levels, steep] = [evidence && meanIn(regions, evidence), steepShares(regions, patches, picture, PATCH.depth)];
  return maskOf(regions, (label) => (levels?.[label] ?? 0) >= PRINTED.level || steep[label] >= PRINTED.steepOutline);
}

/** Tints that square edges enclose, in any light. */
export function panels(blank: Raster, { square: squareEdges }: SharpEdges, map: InkMap): Mask {
  const fields = not(squareEdges);
  const regions = labelComponents(fields);
  const outlines = and(fields, dilate(squareEdges, 1));
  const sunken = and(outlines, darkerBy(blank, dilate(blank, PANEL.reach), PANEL.depth));
  const deep = wellInside(blank, map, 3 * BORDER);
  const [lengths, steps, beyond] = [outlines, sunken, not(deep)].map((mask) => countIn(regions, mask));
  const isPanel = (label: number): boolean => beyond[label] === 0 && steps[label] > PANEL.outline * lengths[label];
  // The edges themselves are taken in, and specks left out.
  return dilate(erode(dilate(maskOf(regions, isPanel), 4), 2 + PANEL.leastRadius), PANEL.leastRadius);
}

/** Eroding alone leaves a mask that fills its picture as it is. */
export function wellInside(grid: Raster, map: InkMap, pixels: number): Mask {
  const border = Math.max(map.border, 1 / Math.min(grid.width, grid.height));
  return erode(outlineMask(grid, { ...map, border }), pixels);
}
