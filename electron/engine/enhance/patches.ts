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

/** In pixels of the survey. Nothing this near the sheet's outline counts as enclosed. */
const BORDER = 3;

/** A patch is `depth` darker than its surroundings. Narrow ones, as of highlighter, vanish in a closing of `radius`. */
const PATCH = { radius: 7, depth: { share: 0.05, levels: 5 } };

/** A patch is printed if the maps give it this level on average, or this share of its outline is steep. */
const PRINTED = { level: 70, steepOutline: 0.7 };

/** Levels by which the tone map must be surer of a wide patch, which may be a dent or a shadow. */
const WIDE_PENALTY = 90;

/** A panel is darker than what lies this many pixels away, along this share of its outline. */
const PANEL = { reach: 5, outline: 0.6, leastRadius: 4, depth: { share: 0.035, levels: 2 } };

/**
 * Finds tones too fine or pale for the tone map, as the basins that hole filling raises. A shadow comes in from outside
 * the sheet, so it is no basin. A tint that a shadow crosses is still a basin in its hue.
 */
export function enclosedPatches(background: Raster, tone: Raster, map: InkMap): Mask {
  const inside = wellInside(background, map, BORDER);
  const basinsOf = (picture: Raster): Mask =>
    and(inside, darkerBy(picture, fillBasins(and(picture, withChannels(inside, picture.channels))), PATCH.depth));
  const [basins, hue] = [basinsOf(background), hueOf(background)];
  const narrow = and(basins, darkerBy(background, close(background, PATCH.radius), PATCH.depth));
  // Text lies in shadows too, so ink counts as evidence only for a narrow patch.
  const patches = [
    printedAmong(narrow, background, max(tone, resize(map.ink, background, 'smooth'))),
    printedAmong(basins, background, subtract(tone, filled(tone, WIDE_PENALTY))),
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

/** Tints enclosed by horizontal and vertical edges, in any light. */
export function panels(background: Raster, { axisAligned: edges }: SharpEdges, map: InkMap): Mask {
  const fields = not(edges);
  const regions = labelComponents(fields);
  const outlines = and(fields, dilate(edges, 1));
  const sunken = and(outlines, darkerBy(background, dilate(background, PANEL.reach), PANEL.depth));
  const deep = wellInside(background, map, 3 * BORDER);
  const [lengths, steps, beyond] = [outlines, sunken, not(deep)].map((mask) => countIn(regions, mask));
  const isPanel = (label: number): boolean => beyond[label] === 0 && steps[label] > PANEL.outline * lengths[label];
  // Dilate to take in the edges themselves, and open to drop specks.
  return dilate(erode(dilate(maskOf(regions, isPanel), 4), 2 + PANEL.leastRadius), PANEL.leastRadius);
}

/** The sheet's mask, eroded. It gets a border first, since erosion does not shrink a mask that fills its picture. */
export function wellInside(grid: Raster, map: InkMap, pixels: number): Mask {
  const border = Math.max(map.border, 1 / Math.min(grid.width, grid.height));
  return erode(outlineMask(grid, { ...map, border }), pixels);
}
