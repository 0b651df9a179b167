import type { Correspondence } from '#shared/forms/template';
import type { Point } from '#shared/maths/geometry';
import { chain, invert, project, scaling, translation, type Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import type { Axes } from './anchors';
import { grow, MARGIN, toInkMap } from './grow';
import { estimateHomography, isPlausible } from './homography';
import { inkMap } from './ink';
import { warp } from './pictures';
import type { Level, PreparedTemplate } from './prepare';
import { hasLayoutMoved } from './revision';
import { solidInkTest } from './solid-ink';
import type { Displacement, Surface } from './thin-plate';
import { measureAgreement, scoreAnchors, type FlatPage } from './verify';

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

/** Follows the paper's bends outward from the `known` points, which may be off by `slack` pixels of the sheet. */
export function bentFit(
  gray: Raster,
  { sheet }: PreparedTemplate,
  level: Level,
  { toSheet, correspondences: known }: Pick<Fit, 'toSheet' | 'correspondences'>,
  slack = 0,
): Fit {
  const { scale, drift, anchors } = level;
  const [page, toLevel] = [rectify(gray, level, toSheet), chain(toSheet, scaling(scale))];
  const start = known.map(({ scan, template: [x, y], holds = [true, true] as const }) => {
    const [seenX, seenY] = project(toLevel, scan);
    return { at: [x * scale, y * scale] as const, by: [seenX - x * scale, seenY - y * scale] as const, holds };
  });
  const { displacements, surface } = grow(anchors, page.ink, { displacements: start, slack: slack * scale, drift });
  const fit = fitOf(page, level, toSheet, surface, displacements);
  const refitted = estimateHomography(fit.correspondences);
  return refitted && isPlausible(refitted, sheet) ? { ...fit, toSheet: refitted } : fit;
}

/** The homography alone. Every anchor is taken to lie where that puts it. */
export function flatFit(gray: Raster, level: Level, toSheet: Homography): Fit {
  return fitOf(rectify(gray, level, toSheet), level, toSheet, () => [0, 0], level.anchors);
}

function toCanvas(toSheet: Homography, scale: number): Homography {
  return chain(toSheet, scaling(scale), translation(MARGIN, MARGIN));
}

function rectify(gray: Raster, { scale, size }: Level, toSheet: Homography): FlatPage {
  const flat = warp(gray, toCanvas(toSheet, scale), {
    width: size.width + 2 * MARGIN,
    height: size.height + 2 * MARGIN,
  });
  return { ink: inkMap(flat), isOnSolidInk: solidInkTest(flat, scale) };
}

function fitOf(
  page: FlatPage,
  { scale, anchors }: Level,
  toSheet: Homography,
  surface: Surface,
  matched: readonly Pick<Displacement, 'at' | 'holds'>[],
): Fit {
  const [place, toScan] = [toInkMap(surface), invert(toCanvas(toSheet, scale))];
  const locate = ([x, y]: Point): Point => project(toScan, place([x * scale, y * scale]));
  const correspondences = matched.map(({ at: [x, y], holds }): AnchoredCorrespondence => {
    const template: Point = [x / scale, y / scale];
    return { template, scan: locate(template), holds };
  });
  return {
    toSheet,
    locate,
    correspondences,
    agreement: ([slipX, slipY] = [0, 0]) =>
      measureAgreement(scoreAnchors(anchors, page, ([x, y]) => place([x + slipX * scale, y + slipY * scale]))),
    hasLayoutMoved: () => hasLayoutMoved(scoreAnchors(anchors, page, place), page.ink, place),
  };
}
