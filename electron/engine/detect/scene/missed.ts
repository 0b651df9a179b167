import { clamp, middleOf, signedArea, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { cellsOf } from '../../../imaging/cells';
import { labelComponents, maskOf } from '../../../imaging/components';
import { depthsOn } from '../maps';
import type { Grid } from '../model';
import { convexHull, holds, SMALLEST_PAGE, tightestRectangle } from '../shapes';
import { marksOnGround } from './ground';
import type { Thing } from './thing';

/** The share of the rectangle around it that a print fills, if it is oval and if it is four-sided. */
const FILL = { oval: 0.72, fourSided: 0.9 };

/**
 * Adds the prints that the model missed under a scanner's lid, or was unsure of. To the model a plain one can be a phone
 * or a mat, and neither lies there.
 */
export function withMissedPrints(things: readonly Thing[], { view, side }: Grid, picture: Raster): Thing[] {
  const clear = things.filter(({ isClear }) => isClear).map(({ corners }) => corners);
  // With neither, this is a page of text, whose paragraphs are marks too.
  const hasPrint = things.some(({ isSolid, kind }) => isSolid && kind === 'photograph');
  const marks = (clear.length > 0 || hasPrint) && marksOnGround(picture, clear, true);
  if (!marks) return [...things];
  const [components, scale] = [labelComponents(marks), picture.width / marks.width];
  const prints = Array.from({ length: components.count - 1 }).flatMap((_, index): Thing[] => {
    const cells = cellsOf(maskOf(components, (label) => label === index + 1));
    const share = cells.length / marks.data.length;
    if (share < SMALLEST_PAGE) return [];
    const points = cells.map((cell): Point => [
      ((cell % marks.width) + 0.5) * scale,
      (Math.floor(cell / marks.width) + 0.5) * scale,
    ]);
    const corners = tightestRectangle(convexHull(points));
    const fill = (cells.length * scale ** 2) / signedArea(corners);
    if (fill < FILL.oval) return [];
    const page = Float32Array.from(depthsOn({ view, side }, corners), (depth) => clamp(depth + 0.5, 0, 1));
    const region = [...page.keys()].filter((cell) => page[cell] > 0.5);
    const [cover, isFourSided] = [{ view, side, page }, fill >= FILL.fourSided];
    return [{ corners, isFourSided, isSolid: true, isClear: true, kind: 'photograph', cover, region, share }];
  });
  const isReplaced = ({ isClear, corners }: Thing): boolean =>
    !isClear && prints.some((print) => holds(print.corners, middleOf(corners)));
  return [...things.filter((thing) => !isReplaced(thing)), ...prints].sort((a, b) => b.share - a.share);
}
