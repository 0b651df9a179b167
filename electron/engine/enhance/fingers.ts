import { coverage, darker, inverse, lighter, subtract, type Mask } from '../kernels/arithmetic';
import { close, dilate, erode } from '../kernels/basic';
import { LIKELY, maskAt, outlineMask, type PrintMap } from '../print/map';
import type { Ground } from './paper';
import { countIn, maskOf, regionsOf, touching } from './regions';

/** Pixels of the survey: how far a finger and its shadow may reach beyond the finger map, and their blurred edge. */
const SLACK = 6;
const BLUR = 2;

/** A finger has this many pixels of the finger map, some of them beyond the outline. */
const LEAST_AREA = 60;

/** Print within so many pixels of a finger may go on beneath it, if there are this many pixels of it: a short word. */
const NEAR_PRINT = { reach: 3, least: 15, level: 200 };

/** Of the ring around a finger. With more tone than this, the finger lies on a picture, and paper would be a lie. */
const MOST_TONE = 0.15;

export interface Fingers {
  /** Those that lie on bare paper, which can be filled in. */
  onPaper: Mask;
  /** Those that may hide something. They stay, so that the reader can see why it is missing. */
  overPrint: Mask;
}

/** The fingers that reach over the sheet's outline, or null if there are none. */
export function findFingers({ marks, tones }: Ground, map: PrintMap): Fingers | null {
  if (!map.finger.data.some((level) => level >= LIKELY)) return null;
  const inside = outlineMask(marks, map);
  const seen = touching(maskAt(map.finger, marks), inverse(inside));
  if (coverage(darker(seen, inside)) === 0) return null;

  const solid = dilate(erode(darker(marks, dilate(seen, SLACK)), BLUR), BLUR);
  const flesh = close(lighter(erode(seen, BLUR), touching(solid, seen)), SLACK);
  const reach = dilate(flesh, BLUR + NEAR_PRINT.reach);
  const ring = darker(subtract(reach, dilate(flesh, BLUR)), darker(inside, maskAt(map.sheet, marks)));

  const regions = regionsOf(reach);
  const [areas, rings, toned, printed] = [
    seen,
    ring,
    darker(ring, tones),
    darker(ring, maskAt(map.print, marks, NEAR_PRINT.level)),
  ].map((mask) => countIn(regions, mask));
  const hides = (label: number): boolean => printed[label] >= NEAR_PRINT.least;
  const isOnPaper = (label: number): boolean => !hides(label) && toned[label] <= MOST_TONE * rings[label];
  const those = (test: (label: number) => boolean): Mask =>
    darker(
      maskOf(regions, (label) => areas[label] >= LEAST_AREA && test(label)),
      dilate(flesh, BLUR),
    );
  return { onPaper: those(isOnPaper), overPrint: those(hides) };
}
