import { boxCorners, mapQuad, type Point } from '#shared/maths/geometry';
import type { Doubt, ReviewReason } from '#shared/page/review';
import { boundingBoxes, countIn, labelComponents } from '../../imaging/components';
import type { Mask } from '../../imaging/masks';
import { dilate } from '../../imaging/morphology';

/** The dilation radius, in cells, that joins nearby cells into one place. */
const JOIN = 2;

/** More marks than this in the editor would hide the page. */
const MOST_PLACES = 12;

/** One doubt with the bounding box of each cluster of at least `least` cells, or none if there is no such cluster. */
export function doubtAbout(
  reason: ReviewReason,
  mask: Mask,
  least: number,
  toOriginal: (share: Point) => Point,
): Doubt[] {
  if (!mask.data.includes(255)) return [];
  const { width, height } = mask;
  const regions = labelComponents(dilate(mask, JOIN));
  const counts = countIn(regions, mask);
  const places = boundingBoxes(regions)
    .map((box, index) => ({ box, cells: counts[index + 1] }))
    .filter(({ cells }) => cells >= least)
    .sort((a, b) => b.cells - a.cells)
    .slice(0, MOST_PLACES)
    .map(({ box }) => mapQuad(boxCorners(box), ([x, y]) => toOriginal([x / width, y / height])));
  return places.length > 0 ? [{ reason, places }] : [];
}
