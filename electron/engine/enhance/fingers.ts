import { subtract } from '../../imaging/arithmetic';
import { countIn, labelComponents, maskOf, touching } from '../../imaging/components';
import { and, coverage, not, or, type Mask } from '../../imaging/masks';
import { close, dilate, erode } from '../../imaging/morphology';
import { LIKELY, maskAt, outlineMask, type InkMap } from '../ink/map';
import type { Ground } from './paper';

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
export function findFingers({ marks, tones }: Ground, map: InkMap): Fingers | null {
  if (!map.finger.data.some((level) => level >= LIKELY)) return null;
  const inside = outlineMask(marks, map);
  const seen = touching(maskAt(map.finger, marks), not(inside));
  if (coverage(and(seen, inside)) === 0) return null;

  const solid = dilate(erode(and(marks, dilate(seen, SLACK)), BLUR), BLUR);
  const flesh = close(or(erode(seen, BLUR), touching(solid, seen)), SLACK);
  const reach = dilate(flesh, BLUR + NEAR_PRINT.reach);
  const ring = and(subtract(reach, dilate(flesh, BLUR)), and(inside, maskAt(map.sheet, marks)));

  const regions = labelComponents(reach);
  const [areas, rings, toned, printed] = [
    seen,
    ring,
    and(ring, tones),
    and(ring, maskAt(map.ink, marks, NEAR_PRINT.level)),
  ].map((mask) => countIn(regions, mask));
  const hides = (label: number): boolean => printed[label] >= NEAR_PRINT.least;
  const isOnPaper = (label: number): boolean => !hides(label) && toned[label] <= MOST_TONE * rings[label];
  const those = (test: (label: number) => boolean): Mask =>
    and(
      maskOf(regions, (label) => areas[label] >= LEAST_AREA && test(label)),
      dilate(flesh, BLUR),
    );
  return { onPaper: those(isOnPaper), overPrint: those(hides) };
}
