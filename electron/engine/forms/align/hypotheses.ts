import type { Correspondence, FeatureMethodName } from '#shared/forms/template';
import { diagonal, distance, frameCorners, mapQuad, type Point, type Quad } from '#shared/maths/geometry';
import { invert, project, quadToQuad, type Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { findFeatures, type Features } from './features';
import { matchFeatures } from './features/match';
import { estimateHomography, isPlausible } from './homography';
import { evenlyLit, warp } from './pictures';
import { rectification, type PreparedTemplate } from './prepare';

/** Where keypoints are looked for: on the detected page, flattened, or in the whole frame, of which the form may be a small part. */
const SEARCH_AREAS = {
  page: { pixels: 1.1e6, keypoints: 3000 },
  frame: { pixels: 2e6, keypoints: 5000 },
};
export type SearchArea = keyof typeof SEARCH_AREAS;

/** How far a keypoint may miss the homography, and a page's corner its place, as shares of the sheet's diagonal. */
const KEYPOINT_SLACK = 0.005;
const CORNER_SLACK = 0.02;

/** The same for the anchor that seeds a grid. It is under half the distance to the next bubble. */
const GRID_SLACK = 0.003;

/** Four pairs fit any homography, so it takes a few more to mean something. */
const MIN_INLIERS = 7;

/** How far bent paper strays from flat, and the radius of a match's neighbourhood, as shares of the diagonal. */
const MAX_BEND = 0.07;
const NEIGHBOURHOOD = 0.05;

/** How much a bend can move two neighbours against each other, as a share of their distance. */
const MAX_STRAIN = 0.3;
const MIN_CONSISTENT = 4;

/** An initial estimate of where the sheet is, which `refine` confirms or rejects. */
export interface Hypothesis {
  /** From the scan to the sheet. */
  toSheet: Homography;
  /** The correspondences behind it. Their template points are in the sheet's pixels. */
  pairs: readonly Correspondence[];
  /** By how many of the sheet's pixels those may be off. */
  slack: number;
  /** Whether the pairs are matched points of ink. The paper's corners only say roughly where the ink is. */
  isExact: boolean;
}

/** A picture to be aligned. Its keypoints are found once, however many templates are tried. */
export class Scan {
  readonly #features = new Map<string, Features>();

  constructor(
    readonly gray: Raster,
    readonly page: Quad | null,
  ) {}

  /** The most promising first. */
  get areas(): SearchArea[] {
    return this.page ? ['page', 'frame'] : ['frame'];
  }

  /** In the scan's own pixels. */
  features(area: SearchArea, method: FeatureMethodName): Features {
    const key = `${area} ${method}`;
    const features = this.#features.get(key) ?? this.#find(area, method);
    this.#features.set(key, features);
    return features;
  }

  #find(area: SearchArea, method: FeatureMethodName): Features {
    const quad = (area === 'page' && this.page) || frameCorners(this.gray);
    const { size, map } = rectification(quad, SEARCH_AREAS[area].pixels);
    const { points, descriptors } = findFeatures(
      evenlyLit(warp(this.gray, map, size)),
      method,
      SEARCH_AREAS[area].keypoints,
    );
    const back = invert(map);
    return { points: points.map((point) => project(back, point)), descriptors };
  }
}

export function pairFeatures(template: Features, scan: Features): Correspondence[] {
  return matchFeatures(template, scan).map(([a, b]) => ({ template: template.points[a], scan: scan.points[b] }));
}

/** Fits a homography to the matches by RANSAC. Null if it has too few inliers, or no camera could have seen it. */
export function hypothesisFromPairs(
  matches: readonly Correspondence[],
  { sheet }: PreparedTemplate,
): Hypothesis | null {
  const slack = KEYPOINT_SLACK * diagonal(sheet);
  const toSheet = estimateHomography(matches, slack);
  if (!toSheet || !isPlausible(toSheet, sheet)) return null;
  const residuals = matches.map((pair): Residual => {
    const [x, y] = project(toSheet, pair.scan);
    return { pair, by: [x - pair.template[0], y - pair.template[1]] };
  });
  const isInlier = ({ by }: Residual): boolean => Math.hypot(...by) < slack;
  if (residuals.filter(isInlier).length < MIN_INLIERS) return null;
  const near = residuals.filter(({ by }) => Math.hypot(...by) < MAX_BEND * diagonal(sheet));
  const kept = near.filter((residual) => isInlier(residual) || bendsWithNeighbours(residual, near, diagonal(sheet)));
  return { toSheet, pairs: kept.map(({ pair }) => pair), slack, isExact: true };
}

interface Residual {
  pair: Correspondence;
  by: Point;
}

/**
 * Keeps an outlier whose neighbours have the same residual: on curled paper, true matches miss the homography together.
 */
function bendsWithNeighbours({ pair, by }: Residual, all: readonly Residual[], sheetDiagonal: number): boolean {
  const neighbours = all.filter(
    (other) => distance(other.pair.template, pair.template) < NEIGHBOURHOOD * sheetDiagonal,
  );
  const consistent = neighbours.filter(
    (other) =>
      distance(other.by, by) <
      (KEYPOINT_SLACK / 2) * sheetDiagonal + MAX_STRAIN * distance(other.pair.template, pair.template),
  );
  return consistent.length >= MIN_CONSISTENT && consistent.length > neighbours.length / 2;
}

/** Maps the page's outline to the sheet's, at each quarter turn. This is for forms with no distinctive keypoints. */
export function hypothesesFromOutline({ page, gray }: Scan, template: PreparedTemplate): Hypothesis[] {
  const { sheet, periods } = template;
  const [outline, corners] = [page ?? frameCorners(gray), frameCorners(sheet)];
  return [0, 2, 1, 3].flatMap((turns) => {
    const toSheet = quadToQuad(
      mapQuad(outline, (_, index) => outline[(index + turns) % 4]),
      corners,
    );
    if (!isPlausible(toSheet, sheet)) return [];
    const from = (points: readonly Point[], slack: number): Hypothesis => ({
      toSheet,
      pairs: points.map((point) => ({ template: point, scan: project(invert(toSheet), point) })),
      slack: slack * diagonal(sheet),
      isExact: false,
    });
    // In a grid, a wide search is ambiguous. A narrow one from a single seed at least stays on one row.
    return [
      from(corners, CORNER_SLACK),
      ...(periods.length > 0 ? [from([nearestToCorner(template)], GRID_SLACK)] : []),
    ];
  });
}

/** The anchor nearest to a corner, whose position the outline predicts best. */
function nearestToCorner({ sheet, fine }: PreparedTemplate): Point {
  const toCorner = (point: Point): number => Math.min(...frameCorners(sheet).map((corner) => distance(corner, point)));
  return fine.anchors.map(({ at }) => at).reduce((a, b) => (toCorner(b) < toCorner(a) ? b : a));
}
