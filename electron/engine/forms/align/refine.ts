import type { Correspondence } from '#shared/forms/template';
import { distance, type Point } from '#shared/maths/geometry';
import { chain, invert, project, scaling, translation, type Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import type { Axes } from './anchors';
import { findBlots } from './blots';
import { estimateHomography, isPlausible } from './estimate';
import { grow, MARGIN, placing } from './grow';
import type { Guess } from './guesses';
import { inkMap } from './ink';
import { warp } from './pictures';
import type { Level, PreparedTemplate } from './prepare';
import { hasMovedPrint } from './revision';
import { checkAnchors, measureAgreement } from './verify';

/** With less than this share of the coarse anchors found, a closer look is not worth its time. */
const WORTH_REFINING = 0.25;

/** With this share found, a second coarse pass has nothing to add. */
const NEARLY_ALL = 0.95;

/** No guess that is worth following is more rows and columns off than this. */
const MOST_SLIPS = 4;

/** The sheet's pixels. About one cell of the coarse anchors. */
const REACHED = 40;

/** A place on the sheet that was seen on the scan. */
interface AnchoredCorrespondence extends Correspondence {
  holds?: Axes;
}

/** Where the sheet lies in a scan, bends and all. */
export interface Fit {
  /** The best that a flat sheet can do, from the scan to the sheet. */
  toSheet: Homography;
  /** Where a point of the sheet is in the scan. */
  locate(point: Point): Point;
  correspondences: AnchoredCorrespondence[];
  /** How much of the template's print the page shows in its place, from 0 to 1, or would if it slipped so far. */
  agreement(slip?: Point): number;
  hasMovedPrint(): boolean;
}

/** Follows a guess down to the pixels. Null when the print is not where the guess says. */
export function refine(
  gray: Raster,
  template: PreparedTemplate,
  { toSheet, pairs, slack, isExact }: Guess,
): Fit | null {
  const { coarse, fine } = template;
  const rough = fitLevel(gray, template, coarse, toSheet, pairs, slack);
  if (rough.correspondences.length < WORTH_REFINING * coarse.anchors.length) return null;

  const onward = (fit: Fit, level: Level): Fit =>
    fitLevel(gray, template, level, fit.toSheet, [...fit.correspondences, ...unreached(isExact ? pairs : [], fit)], 0);
  // A guess that rested on one part of the page predicts the rest badly. The homography that is fitted now does better.
  const whole = rough.correspondences.length < NEARLY_ALL * coarse.anchors.length ? onward(rough, coarse) : rough;
  return onward(onRightRow(gray, template, whole), fine);
}

/** A grid fits nearly as well a row or a column off. This slides the fit along it for as long as that fits better. */
function onRightRow(gray: Raster, template: PreparedTemplate, fit: Fit, slipsLeft = MOST_SLIPS): Fit {
  if (template.periods.length === 0 || slipsLeft === 0) return fit;
  const scores = template.periods.map((period) => fit.agreement(period));
  const [best, current] = [Math.max(...scores), fit.agreement()];
  if (best <= current) return fit;
  const [x, y] = template.periods[scores.indexOf(best)];
  const correspondences = fit.correspondences.map((correspondence) => ({
    ...correspondence,
    scan: fit.locate([correspondence.template[0] + x, correspondence.template[1] + y]),
  }));
  const slid = fitLevel(gray, template, template.coarse, chain(fit.toSheet, translation(-x, -y)), correspondences, 0);
  return slid.agreement() > current ? onRightRow(gray, template, slid, slipsLeft - 1) : fit;
}

/** The pairs in parts of the sheet that a fit has not reached, which are a second chance to get there. */
function unreached(pairs: readonly Correspondence[], { correspondences }: Fit): Correspondence[] {
  const firm = correspondences.filter(({ holds }) => !holds?.includes(false));
  return pairs.filter((pair) =>
    firm.every((correspondence) => distance(correspondence.template, pair.template) > REACHED),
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
  const page = { ink, isBlotted: findBlots(flat, scale) };

  const start = known.map(({ scan, template: [x, y], holds = [true, true] as const }) => {
    const [seenX, seenY] = project(toLevel, scan);
    return { at: [x * scale, y * scale] as const, by: [seenX - x * scale, seenY - y * scale] as const, holds };
  });
  const { displacements, surface } = grow(anchors, ink, { displacements: start, slack: slack * scale, drift });

  const [place, toScan] = [placing(surface), invert(toCanvas)];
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
      measureAgreement(checkAnchors(anchors, page, ([x, y]) => place([x + slipX * scale, y + slipY * scale]))),
    hasMovedPrint: () => hasMovedPrint(checkAnchors(anchors, page, place), ink, place),
  };
}
