import { boxCorners, mapQuad, type Point, type Quad } from '#shared/maths/geometry';
import type { Doubt, ReviewReason } from '#shared/page/review';
import { countIn, labelComponents } from '../../imaging/components';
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
  const areas = Array.from(countIn(regions, mask), (cells) => ({
    cells,
    left: width,
    top: height,
    right: 0,
    bottom: 0,
  }));
  regions.labels.forEach((label, cell) => {
    const [area, x, y] = [areas[label], cell % width, Math.floor(cell / width)];
    [area.left, area.right] = [Math.min(area.left, x), Math.max(area.right, x + 1)];
    [area.top, area.bottom] = [Math.min(area.top, y), Math.max(area.bottom, y + 1)];
  });
  const places = areas
    .filter(({ cells }) => cells >= least)
    .sort((a, b) => b.cells - a.cells)
    .slice(0, MOST_PLACES)
    .map(({ left, top, right, bottom }): Quad => {
      const box = boxCorners([left, top, right - left, bottom - top]);
      return mapQuad(box, ([x, y]) => toOriginal([x / width, y / height]));
    });
  return places.length > 0 ? [{ reason, places }] : [];
}
