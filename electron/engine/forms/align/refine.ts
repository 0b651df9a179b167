import type { Correspondence } from '#shared/forms/template';
import { distance } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { bentFit, type Fit } from './fit';
import type { Hypothesis } from './hypotheses';
import type { Level, PreparedTemplate } from './prepare';
import { withoutShear, withoutSlip } from './slips';

/** If less than this share of the coarse anchors is found, the hypothesis is dropped. */
const WORTH_REFINING = 0.25;

/** With this share found, a second coarse pass has nothing to add. */
const NEARLY_ALL = 0.95;

/** A point within this many sheet pixels of a matched anchor is covered by the fit. It is about one coarse cell. */
const COVERED_RADIUS = 40;

/** Refines a hypothesis coarse to fine, by matching anchors. Null if the ink is not where the hypothesis says. */
export function refine(
  gray: Raster,
  template: PreparedTemplate,
  { toSheet, pairs, slack, isExact }: Hypothesis,
): Fit | null {
  const { coarse, fine, periods } = template;
  const rough = bentFit(gray, template, coarse, { toSheet, correspondences: [...pairs] }, slack);
  if (rough.correspondences.length < WORTH_REFINING * coarse.anchors.length) return null;

  const refit = (fit: Fit, level: Level): Fit => {
    const correspondences = [...fit.correspondences, ...uncovered(isExact ? pairs : [], fit)];
    return bentFit(gray, template, level, { ...fit, correspondences });
  };
  // A hypothesis from one part of the page predicts the rest badly, so try again with the refitted homography.
  const whole = rough.correspondences.length < NEARLY_ALL * coarse.anchors.length ? refit(rough, coarse) : rough;
  const placed = withoutSlip(whole, periods, (shifted) => bentFit(gray, template, coarse, shifted));
  return withoutShear(gray, template, refit(placed, fine));
}

/** The pairs in parts of the sheet that the fit does not cover. They seed the next pass there. */
function uncovered(pairs: readonly Correspondence[], { correspondences }: Fit): Correspondence[] {
  const corners = correspondences.filter(({ holds }) => !holds?.includes(false));
  return pairs.filter((pair) =>
    corners.every((correspondence) => distance(correspondence.template, pair.template) > COVERED_RADIUS),
  );
}
