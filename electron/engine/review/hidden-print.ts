import { between, frameCorners, longSide, type Size } from '#shared/geometry';
import type { Doubt } from '#shared/review';
import { survey } from '../enhance/survey';
import { atLeast, darker, filled, type Mask } from '../kernels/arithmetic';
import { close, dilate, erode, luma, shrinkTo } from '../kernels/basic';
import { heldPrint } from '../print/fringe';
import { cellAt, LIKELY, maskAt, outlineMask, type PrintMap } from '../print/map';
import { doubtAbout } from './areas';

/** Cells of the print map. Glare is amid print if print lies within this on both sides, and it hides this many. */
const GLARE = { amid: 10, least: 30 };

/** Levels. Glare is as bright as the sensor goes. */
const BLINDING = 240;

/** Cells of print along the edge of the photo: about the ends of three lines, or one word lengthwise. */
const LEAST_AT_EDGE = 8;

/** Print that the photo does not show: under a finger, under glare, or beyond its edge. */
export function hiddenPrint(map: PrintMap, photo: Size): Doubt[] {
  const { kind, fingers } = survey(map);
  const print = heldPrint(map);
  const { toOriginal } = map.place;
  const covered = fingers && atLeast(shrinkTo(fingers.overPrint, print), LIKELY);
  return [
    ...(kind === 'pristine' ? [] : doubtAbout('cut-off', atPhotosEdge(print, map, photo), LEAST_AT_EDGE, toOriginal)),
    ...(kind === 'pristine' ? [] : doubtAbout('glare', glareAmid(print, map), GLARE.least, toOriginal)),
    ...(covered ? doubtAbout('finger', darker(covered, outlineMask(print, map)), 1, toOriginal) : []),
  ];
}

function glareAmid(print: Mask, map: PrintMap): Mask {
  if (!map.glare.data.some((level) => level >= LIKELY)) return filled(print, 0);
  const blinding = atLeast(erode(shrinkTo(luma(map.picture), print), 1), BLINDING);
  return darker(darker(maskAt(map.glare, print), dilate(blinding, 1)), close(print, GLARE.amid));
}

function atPhotosEdge(print: Mask, { place }: PrintMap, photo: Size): Mask {
  const edge = filled(print, 0);
  const corners = frameCorners(photo);
  const steps = 2 * longSide(print);
  corners.forEach((from, side) => {
    for (let step = 0; step <= steps; step++) {
      const share = place.toPage(between(from, corners[(side + 1) % 4], step / steps));
      if (share.every((part) => part > -1e-3 && part < 1 + 1e-3)) edge.data[cellAt(edge, share)] = 255;
    }
  });
  return darker(edge, print);
}
