import { between, boxCorners, longSide, mapQuad, type Size } from '#shared/maths/geometry';
import type { Doubt } from '#shared/page/review';
import { filled } from '../../imaging/arithmetic';
import { cellAt, levelAt } from '../../imaging/cells';
import { luma } from '../../imaging/channels';
import { and, threshold, type Mask } from '../../imaging/masks';
import { close, dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { survey } from '../enhance/survey';
import { inkOnSheet } from '../ink/fringe';
import { LIKELY, maskAt, outlineMask, type InkMap } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import { doubtAbout } from './areas';

/** Cells of the print map: how far glare spreads from where it is mapped, how near print is on both sides, and its area. */
const GLARE = { spread: 8, amid: 16, least: 30 };

/** Levels. Glare is as bright as the sensor goes. */
const BLINDING = 240;

/** Cells of print along the edge of the photo: about the ends of three lines, or one word lengthwise. */
const LEAST_AT_EDGE = 6;

/** Of the photo: how far inside its edge that is read. Of the paper's light: what a stroke takes there. */
const INSET = 0.002;
const STROKE_DEPTH = 0.15;

/** Print that the photo does not show: under a finger, under glare, or beyond its edge. */
export function hiddenInk(map: InkMap, photo: Size): Doubt[] {
  const { kind, fingers } = survey(map);
  const print = inkOnSheet(map);
  const { toOriginal } = map.place;
  const covered = fingers && threshold(resize(fingers.overPrint, print), LIKELY);
  return [
    ...(kind === 'pristine' ? [] : doubtAbout('cut-off', atPhotosEdge(print, map, photo), LEAST_AT_EDGE, toOriginal)),
    ...(kind === 'pristine' ? [] : doubtAbout('glare', glareAmid(print, map), GLARE.least, toOriginal)),
    ...(covered ? doubtAbout('finger', and(covered, outlineMask(print, map)), 1, toOriginal) : []),
  ];
}

function glareAmid(print: Mask, map: InkMap): Mask {
  if (!map.glare.data.some((level) => level >= LIKELY)) return filled(print, 0);
  const blinding = threshold(erode(resize(luma(map.picture), print), 1), BLINDING);
  const mapped = dilate(and(maskAt(map.glare, print), blinding), GLARE.spread);
  return [mapped, dilate(blinding, 1), close(print, GLARE.amid)].reduce(and);
}

/** Letters that the edge cuts make light and dark alternate along it. A scanner's border or a sheet's shadow does not. */
function atPhotosEdge(print: Mask, { picture, place }: InkMap, photo: Size): Mask {
  const [gray, broken] = [luma(picture), filled(print, 0)];
  const corners = mapQuad(boxCorners([INSET, INSET, 1 - 2 * INSET, 1 - 2 * INSET]), ([x, y]) => [
    x * photo.width,
    y * photo.height,
  ]);
  const steps = longSide(gray);
  corners.forEach((from, side) => {
    const shares = Array.from({ length: steps }, (_, step) => between(from, corners[(side + 1) % 4], step / steps))
      .map(place.toPage)
      .filter((share) => share.every((part) => part > 0 && part < 1));
    const levels = shares.map((share) => levelAt(gray, share));
    shares.forEach((share, step) => {
      const near = levels.slice(step, step + MAP_CELL);
      if (Math.min(...near) < (1 - STROKE_DEPTH) * Math.max(...near)) broken.data[cellAt(broken, share)] = 255;
    });
  });
  return and(broken, print);
}
