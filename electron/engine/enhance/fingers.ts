import { countIn, labelComponents, maskOf, touching } from '../../imaging/components';
import { and, andNot, coverage, not, or, type Mask } from '../../imaging/masks';
import { close, dilate, erode } from '../../imaging/morphology';
import { LIKELY, maskAt, outlineMask, type InkMap } from '../ink/map';
import type { Layers } from './paper';

/** In pixels of the survey: how far a finger and its shadow may exceed the finger map, and their edge's blur. */
const SLACK = 6;
const BLUR = 2;

/** The smallest finger, in pixels of the survey. Part of it must lie beyond the outline. */
const LEAST_AREA = 60;

/** A finger may hide text if `least` pixels (a short word) within `reach` of it are at `level` on the ink map. */
const NEAR_INK = { reach: 3, least: 15, level: 200 };

/** The ink map fades beside a finger. So one also counts if this share of it lies in a gap of the text this wide. */
const AMID_TEXT = { gap: 64, share: 0.2 };

/** If over this share of the ring around a finger is tone, it lies on a picture, and must not be painted white. */
const MOST_TONE = 0.15;

export interface Fingers {
  /** Those that lie on bare paper, which can be filled in. */
  onPaper: Mask;
  /** Those that may hide something. They stay, so that the reader can see why it is missing. */
  overInk: Mask;
}

/** The fingers that reach over the sheet's outline, or null if there are none. */
export function findFingers({ marks, tones }: Layers, map: InkMap): Fingers | null {
  if (!map.finger.data.some((level) => level >= LIKELY)) return null;
  const inside = outlineMask(marks, map);
  const seen = touching(maskAt(map.finger, marks), not(inside));
  if (coverage(and(seen, inside)) === 0) return null;

  const solid = dilate(erode(and(marks, dilate(seen, SLACK)), BLUR), BLUR);
  const shape = close(or(erode(seen, BLUR), touching(solid, seen)), SLACK);
  const reach = dilate(shape, BLUR + NEAR_INK.reach);
  const ring = and(andNot(reach, dilate(shape, BLUR)), and(inside, maskAt(map.sheet, marks)));

  const regions = labelComponents(reach);
  const ink = and(inside, maskAt(map.ink, marks, NEAR_INK.level));
  const [areas, rings, toned, inked, amid] = [
    seen,
    ring,
    and(ring, tones),
    and(ring, ink),
    and(seen, close(ink, AMID_TEXT.gap / 2)),
  ].map((mask) => countIn(regions, mask));
  const hides = (label: number): boolean =>
    inked[label] >= NEAR_INK.least || amid[label] >= AMID_TEXT.share * areas[label];
  const isOnPaper = (label: number): boolean => !hides(label) && toned[label] <= MOST_TONE * rings[label];
  const fingersWhere = (test: (label: number) => boolean): Mask =>
    and(
      maskOf(regions, (label) => areas[label] >= LEAST_AREA && test(label)),
      dilate(shape, BLUR),
    );
  return { onPaper: fingersWhere(isOnPaper), overInk: fingersWhere(hides) };
}
