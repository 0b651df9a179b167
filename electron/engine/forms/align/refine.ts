import type { Correspondence } from '#shared/forms/template';
import { distance, type Point } from '#shared/maths/geometry';
import { chain, invert, project, scaling, translation, type Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import type { Axes } from './anchors';
import { grow, MARGIN, toInkMap } from './grow';
import { estimateHomography, isPlausible } from './homography';
import type { Hypothesis } from './hypotheses';
import { inkMap } from './ink';
import { warp } from './pictures';
import type { Level, PreparedTemplate } from './prepare';
import { hasLayoutMoved } from './revision';
import { solidInkTest } from './solid-ink';
import { measureAgreement, scoreAnchors } from './verify';

/** If less than this share of the coarse anchors is found, the hypothesis is dropped. */
const WORTH_REFINING = 0.25;

/** With this share found, a second coarse pass has nothing to add. */
const NEARLY_ALL = 0.95;

/** A usable hypothesis is at most this many rows and columns off. */
const MAX_SLIPS = 4;

/** A point within this many sheet pixels of a matched anchor is covered by the fit. It is about one coarse cell. */
const COVERED_RADIUS = 40;

/** `holds` names the axes along which the match is reliable: both, if it is left out. */
interface AnchoredCorrespondence extends Correspondence {
  holds?: Axes;
}

/** Where the sheet lies in a scan, including its bends. */
export interface Fit {
  /** The best homography from the scan to the sheet. */
  toSheet: Homography;
  /** Where a point of the sheet is in the scan. */
  locate(point: Point): Point;
  correspondences: AnchoredCorrespondence[];
  /** The share of the template's ink that is found in place, optionally with the fit shifted by `slip`. */
  agreement(slip?: Point): number;
  hasLayoutMoved(): boolean;
}

/** Refines a hypothesis coarse to fine, by matching anchors. Null if the ink is not where the hypothesis says. */
export function refine(
  gray: Raster,
  template: PreparedTemplate,
  { toSheet, pairs, slack, isExact }: Hypothesis,
): Fit | null {
  const { coarse, fine } = template;
  const rough = fitLevel(gray, template, coarse, toSheet, pairs, slack);
  if (rough.correspondences.length < WORTH_REFINING * coarse.anchors.length) return null;

  const refit = (fit: Fit, level: Level): Fit =>
    fitLevel(gray, template, level, fit.toSheet, [...fit.correspondences, ...uncovered(isExact ? pairs : [], fit)], 0);
  // A hypothesis from one part of the page predicts the rest badly, so try again with the refitted homography.
  const whole = rough.correspondences.length < NEARLY_ALL * coarse.anchors.length ? refit(rough, coarse) : rough;
  return refit(correctSlip(gray, template, whole), fine);
}

/** A grid fits nearly as well one row or column off. This shifts the fit by periods while agreement improves. */
function correctSlip(gray: Raster, template: PreparedTemplate, fit: Fit, slipsLeft = MAX_SLIPS): Fit {
  if (template.periods.length === 0 || slipsLeft === 0) return fit;
  const scores = template.periods.map((period) => fit.agreement(period));
  const [best, current] = [Math.max(...scores), fit.agreement()];
  if (best <= current) return fit;
  const [x, y] = template.periods[scores.indexOf(best)];
  const correspondences = fit.correspondences.map((correspondence) => ({
    ...correspondence,
    scan: fit.locate([correspondence.template[0] + x, correspondence.template[1] + y]),
  }));
  const shifted = fitLevel(
    gray,
    template,
    template.coarse,
    chain(fit.toSheet, translation(-x, -y)),
    correspondences,
    0,
  );
  return shifted.agreement() > current ? correctSlip(gray, template, shifted, slipsLeft - 1) : fit;
}

/** The pairs in parts of the sheet that the fit does not cover. They seed the next pass there. */
function uncovered(pairs: readonly Correspondence[], { correspondences }: Fit): Correspondence[] {
  const corners = correspondences.filter(({ holds }) => !holds?.includes(false));
  return pairs.filter((pair) =>
    corners.every((correspondence) => distance(correspondence.template, pair.template) > COVERED_RADIUS),
  );
}

function fitLevel(
  gray: Raster,
  { sheet }: PreparedTemplate,
  { scale, drift, size, anchors }: Level,
  toSheet: Homography,
  known: readonly AnchoredCorrespondence[],
  slack: number,
): Fit {
  const toLevel = chain(toSheet, scaling(scale));
  const toCanvas = chain(toLevel, translation(MARGIN, MARGIN));
  const flat = warp(gray, toCanvas, { width: size.width + 2 * MARGIN, height: size.height + 2 * MARGIN });
  const ink = inkMap(flat);
  const page = { ink, isOnSolidInk: solidInkTest(flat, scale) };

  const start = known.map(({ scan, template: [x, y], holds = [true, true] as const }) => {
    const [seenX, seenY] = project(toLevel, scan);
    return { at: [x * scale, y * scale] as const, by: [seenX - x * scale, seenY - y * scale] as const, holds };
  });
  const { displacements, surface } = grow(anchors, ink, { displacements: start, slack: slack * scale, drift });

  const [place, toScan] = [toInkMap(surface), invert(toCanvas)];
  const locate = ([x, y]: Point): Point => project(toScan, place([x * scale, y * scale]));
  const correspondences = displacements.map(({ at: [x, y], holds }): AnchoredCorrespondence => {
    const template: Point = [x / scale, y / scale];
    return { template, scan: locate(template), holds };
  });
  const refitted = estimateHomography(correspondences);
  return {
    toSheet: refitted && isPlausible(refitted, sheet) ? refitted : toSheet,
    locate,
    correspondences,
    agreement: ([slipX, slipY] = [0, 0]) =>
      measureAgreement(scoreAnchors(anchors, page, ([x, y]) => place([x + slipX * scale, y + slipY * scale]))),
    hasLayoutMoved: () => hasLayoutMoved(scoreAnchors(anchors, page, place), ink, place),
  };
}
