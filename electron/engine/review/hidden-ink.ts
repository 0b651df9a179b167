import { between, boxCorners, longSide, mapQuad, type Size } from '#shared/maths/geometry';
import type { Doubt } from '#shared/page/review';
import { filled } from '../../imaging/arithmetic';
import { cellAt, levelAt } from '../../imaging/cells';
import { luma } from '../../imaging/channels';
import { and, threshold, type Mask } from '../../imaging/masks';
import { resize } from '../../imaging/resize';
import { survey } from '../enhance/survey';
import { inkOnSheet } from '../ink/extent';
import { LIKELY, outlineMask, type InkMap } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import { doubtAbout } from './areas';
import { glareDoubts } from './glare';

/** Text is cut off if this many ink cells touch the photo's edge: the ends of three lines, or one word lengthwise. */
const LEAST_AT_EDGE = 6;

/** The edge is sampled this share of the photo inward, and a stroke there is this share darker than the paper. */
const INSET = 0.002;
const STROKE_DEPTH = 0.15;

/** Ink that the photo does not show: under a finger, under glare, or beyond its edge. */
export function hiddenInk(map: InkMap, photo: Size): Doubt[] {
  const { kind, fingers } = survey(map);
  const ink = inkOnSheet(map);
  const { toOriginal } = map.place;
  const covered = fingers && threshold(resize(fingers.overInk, ink), LIKELY);
  return [
    ...(kind === 'pristine' ? [] : doubtAbout('cut-off', atPhotosEdge(ink, map, photo), LEAST_AT_EDGE, toOriginal)),
    ...(kind === 'pristine' ? [] : glareDoubts(map)),
    ...(covered ? doubtAbout('finger', and(covered, outlineMask(ink, map)), 1, toOriginal) : []),
  ];
}

/** Letters that the edge cuts make light and dark alternate along it. A scanner's border or a sheet's shadow does not. */
function atPhotosEdge(ink: Mask, { picture, place }: InkMap, photo: Size): Mask {
  const [gray, broken] = [luma(picture), filled(ink, 0)];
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
  return and(broken, ink);
}
