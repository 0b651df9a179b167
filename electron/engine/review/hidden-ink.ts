import { between, boxCorners, longSide, mapQuad, type Size } from '#shared/maths/geometry';
import type { PageInfo } from '#shared/page/original';
import type { Doubt } from '#shared/page/review';
import { filled } from '../../imaging/arithmetic';
import { cellAt, cellsOf, levelAt, shareOf } from '../../imaging/cells';
import { luma } from '../../imaging/channels';
import { and, coverage, or, threshold, type Mask } from '../../imaging/masks';
import { dilate } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { survey } from '../enhance/survey';
import { inkOnSheet } from '../ink/extent';
import { LIKELY, maskAt, outlineMask, type InkMap } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import { doubtAbout } from './areas';
import { glareDoubts } from './glare';

/** Text is cut off if this many ink cells touch the photo's edge: the ends of three lines, or one word lengthwise. */
const LEAST_AT_EDGE = 6;

/** In cells of the ink map: how far letters reach from the core of their line. */
const LINE_REACH = 2;

/** A stroke is this share darker than the paper beside it, even in a soft photo. */
const STROKE_DEPTH = 0.08;

/** The edge is sampled these shares of the picture inward. In a photo, a cut between two lines counts as well. */
const INSETS = { scan: [0.002], photo: [0.002, 0.007] };

/** Most pages have no text within this share of the edge, and need no sampling. */
const NEAR_EDGE = 0.015;

/** A picture is a photo of a sheet if this share of its overview is not the sheet. A scan may be cropped tight. */
const LEAST_DESK = 0.05;

/** Ink that the photo does not show: under a finger, under glare, or beyond its edge. */
export async function hiddenInk(map: InkMap, photo: PageInfo): Promise<Doubt[]> {
  const { isPristine, fingers } = await survey(map);
  const ink = inkOnSheet(map);
  const { toOriginal } = map.place;
  // The ink map also fires on a torn edge or a scanner's border, where there is no line of text.
  const text = and(ink, dilate(maskAt(map.core, ink), LINE_REACH));
  const covered = fingers && threshold(resize(fingers.overInk, ink), LIKELY);
  return [
    ...(isPristine ? [] : [...cutOffDoubts(map, text, photo), ...glareDoubts(map, text, photo)]),
    ...(covered ? doubtAbout('finger', and(covered, outlineMask(ink, map)), 1, toOriginal) : []),
  ];
}

function cutOffDoubts(map: InkMap, text: Mask, photo: Size): Doubt[] {
  const { toOriginal } = map.place;
  const isNearEdge = (cell: number): boolean => {
    const [x, y] = toOriginal(shareOf(text, cell));
    return Math.max(Math.abs(x / photo.width - 0.5), Math.abs(y / photo.height - 0.5)) > 0.5 - NEAR_EDGE;
  };
  if (!cellsOf(text).some(isNearEdge)) return [];
  const isOnDesk = coverage(threshold(map.sheet, LIKELY)) < 1 - LEAST_DESK;
  const cut = INSETS[isOnDesk ? 'photo' : 'scan'].map((inset) => atPhotosEdge(text, map, photo, inset)).reduce(or);
  return doubtAbout('cut-off', cut, LEAST_AT_EDGE, toOriginal);
}

/** Letters that the edge cuts make light and dark alternate along it. A scanner's border or a sheet's shadow does not. */
function atPhotosEdge(ink: Mask, { picture, place }: InkMap, photo: Size, inset: number): Mask {
  const [gray, broken] = [luma(picture), filled(ink, 0)];
  const corners = mapQuad(boxCorners([inset, inset, 1 - 2 * inset, 1 - 2 * inset]), ([x, y]) => [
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
      const near = levels.slice(step, step + 2 * MAP_CELL);
      if (Math.min(...near) < (1 - STROKE_DEPTH) * Math.max(...near)) broken.data[cellAt(broken, share)] = 255;
    });
  });
  return and(broken, ink);
}
