import type { Raster } from '#shared/maths/raster';
import { median, quantile } from '#shared/maths/statistics';
import type { PageInfo } from '#shared/page/original';
import type { Doubt } from '#shared/page/review';
import { cellsOf } from '../../imaging/cells';
import { luma } from '../../imaging/channels';
import { countIn, labelComponents, maskOf } from '../../imaging/components';
import { and, andNot, or, threshold, type Mask } from '../../imaging/masks';
import { close, dilate, erode, open } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { inkOnSheet } from '../ink/extent';
import { maskAt, outlineMask, type InkMap } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import { doubtAbout } from './areas';

/** In grey levels. Glare saturates the sensor. */
const CLIPPED = 240;

/** In cells of the ink map. */
const REACH = {
  model: 8, // How far glare may spread beyond where the model sees it.
  gap: 16, // The radius of the closing that finds gaps in text.
  veil: 3, // How far from the clipped area the last legible letters lie.
};
const LEAST = { area: 30, veiled: 12 };

/** Ink is veiled if it has lost this share of the darkness that the page's ink usually has. */
const VEILED = 0.6;

/** Away from glare, this share of the paper is under this level. Brighter paper is a white scan's, or overexposed. */
const UNCLIPPED = { share: 0.25, level: 225 };

/** Areas that are burnt out to bare white, where there are signs that they held text. */
export function glareDoubts(map: InkMap, text: Mask, { dpi }: PageInfo): Doubt[] {
  const [ink, sheet] = [inkOnSheet(map), outlineMask(map.ink, map)];
  const darkest = resize(erode(luma(map.picture), MAP_CELL / 2), ink);
  const bare = and(threshold(darkest, CLIPPED), sheet);
  if (!bare.data.includes(255)) return [];
  const seenByModel = and(dilate(and(maskAt(map.glare, ink), bare), REACH.model), close(ink, REACH.gap));
  const paperLevels = cellsOf(andNot(sheet, dilate(ink, 1))).map((cell) => darkest.data[cell]);
  // Only a scanner knows its resolution, and its lamp veils nothing.
  const mayBeVeiled = dpi === null && quantile(paperLevels, UNCLIPPED.share) < UNCLIPPED.level;
  const hiding = and(bare, mayBeVeiled ? or(seenByModel, besideVeiledInk(bare, text, darkest)) : seenByModel);
  return doubtAbout('glare', hiding, LEAST.area, map.place.toOriginal);
}

/** A reflection adds light, so letters fade as they near it. Overexposure multiplies, and leaves them dark. */
function besideVeiledInk(bare: Mask, ink: Mask, darkest: Raster): Mask {
  const levels = erode(darkest, 1);
  const usual = median(cellsOf(ink).map((cell) => levels.data[cell]));
  const veiled = andNot(and(ink, threshold(levels, usual + VEILED * (255 - usual))), bare);
  // Opening drops the gaps between lines, which are bare wherever the paper is clipped.
  const areas = labelComponents(dilate(open(bare, REACH.veil), REACH.veil));
  const counts = countIn(areas, veiled);
  return maskOf(areas, (label) => counts[label] >= LEAST.veiled);
}
