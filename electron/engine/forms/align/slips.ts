import { distance, type Point } from '#shared/maths/geometry';
import { chain, project, translation, type Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { bentFit, flatFit, type Fit } from './fit';
import { estimateHomography, isPlausible } from './homography';
import type { PreparedTemplate } from './prepare';

// A grid fits nearly as well a row or a column off, as a whole or block by block. Only the print that does not repeat tells.

/** A usable hypothesis is at most this many rows and columns off. */
const MAX_SLIPS = 4;

/** A mesh that strays from flat by this share of a row may have a block on the wrong one. */
const SUSPECT_BEND = 0.25;

/** In sheet pixels: how far a point of a flat scan may miss its homography. */
const FLAT_TOLERANCE = 2.5;

/** A bend must find this much more of the print than a flat fit does, to be believed. */
const WORTH_A_BEND = 0.01;

/** Shifts the whole fit by periods while agreement improves. `refit` settles it in each new place. */
export function withoutSlip(
  fit: Fit,
  periods: readonly Point[],
  refit: (shifted: Pick<Fit, 'toSheet' | 'correspondences'>) => Fit,
  slipsLeft = MAX_SLIPS,
): Fit {
  if (periods.length === 0 || slipsLeft === 0) return fit;
  const scores = periods.map((period) => fit.agreement(period));
  const [best, current] = [Math.max(...scores), fit.agreement()];
  if (best <= current) return fit;
  const [x, y] = periods[scores.indexOf(best)];
  const correspondences = fit.correspondences.map((correspondence) => ({
    ...correspondence,
    scan: fit.locate([correspondence.template[0] + x, correspondence.template[1] + y]),
  }));
  const shifted = refit({ toSheet: chain(fit.toSheet, translation(-x, -y)), correspondences });
  return shifted.agreement() > current ? withoutSlip(shifted, periods, refit, slipsLeft - 1) : fit;
}

/**
 * Prefers the simplest map that explains the print. Across an empty gap, or under heavy marks, the spline can bend one
 * block onto the next row. A flat fit cannot, so its blocks all move together, to where the headings and numbers agree.
 */
export function withoutShear(gray: Raster, template: PreparedTemplate, bent: Fit): Fit {
  const { coarse, fine, periods } = template;
  const rough = isSuspect(bent, template) && consensusOf(bent, template);
  if (!rough) return bent;
  // One block predicts the others only roughly, so they are matched near there first.
  const toSheet = consensusOf(bentFit(gray, template, coarse, flatFit(gray, coarse, rough)), template) ?? rough;
  const flat = withoutSlip(flatFit(gray, coarse, toSheet), periods, (shifted) =>
    flatFit(gray, coarse, shifted.toSheet),
  );
  const settled = bentFit(gray, template, fine, flat);
  return settled.agreement() > bent.agreement() - WORTH_A_BEND && !isSuspect(settled, template) ? settled : bent;
}

function isSuspect(fit: Fit, { coarse: { anchors, scale }, periods }: PreparedTemplate): boolean {
  const row = Math.min(...periods.map((period) => Math.hypot(...period)));
  return anchors
    .map(({ at: [x, y] }): Point => [x / scale, y / scale])
    .some((point) => distance(project(fit.toSheet, fit.locate(point)), point) > SUSPECT_BEND * row);
}

/** The homography that most of the matches agree on. */
function consensusOf({ correspondences }: Fit, { sheet }: PreparedTemplate): Homography | undefined {
  const toSheet = estimateHomography(correspondences, FLAT_TOLERANCE);
  return toSheet && isPlausible(toSheet, sheet) ? toSheet : undefined;
}
