import type { FeatureMethodName, Correspondence } from '#shared/forms/template';
import { diagonal, distance, frameCorners, mapQuad, type Point, type Quad } from '#shared/maths/geometry';
import { invert, project, quadToQuad, type Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { estimateHomography, isPlausible } from './estimate';
import { findFeatures, type Features } from './features';
import { matchFeatures } from './features/match';
import { evenlyLit, warp } from './pictures';
import { squareOn, type PreparedTemplate } from './prepare';

/** Where keypoints are looked for: on the detected page, flattened, or in the whole frame, of which the form may be a small part. */
const SEARCH_AREAS = {
  page: { pixels: 1.1e6, keypoints: 3000 },
  frame: { pixels: 2e6, keypoints: 5000 },
};
export type SearchArea = keyof typeof SEARCH_AREAS;

/** Shares of the sheet's diagonal: how far a keypoint may miss the homography, and a page's corner its place. */
const KEYPOINT_SLACK = 0.005;
const CORNER_SLACK = 0.02;

/** The same for a first bubble: under half the distance to the next. */
const GRID_SLACK = 0.003;

/** Four pairs fit any homography, so it takes a few more to mean something. */
const FEWEST_INLIERS = 7;

/** Shares of the sheet's diagonal: how far bent paper strays from flat, and how near a match's neighbours are. */
const MOST_BEND = 0.07;
const NEIGHBOURHOOD = 0.05;

/** How much a bend can move two neighbours against each other, as a share of their distance. */
const MOST_STRAIN = 0.3;
const FEWEST_ALIKE = 4;

/** A rough idea of where the sheet is, for the pixels to confirm or not. */
export interface Guess {
  /** From the scan to the sheet. */
  toSheet: Homography;
  /** What it rests on. Their template points are in the sheet's pixels. */
  pairs: readonly Correspondence[];
  /** By how many of the sheet's pixels those may be off. */
  slack: number;
  /** Whether the pairs are points of the print itself, which the paper's corners are not. */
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
    const { size, map } = squareOn(quad, SEARCH_AREAS[area].pixels);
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

/** The homography that most of the matched keypoints agree on, if a camera could have seen it. */
export function guessFromPairs(matches: readonly Correspondence[], { sheet }: PreparedTemplate): Guess | null {
  const slack = KEYPOINT_SLACK * diagonal(sheet);
  const toSheet = estimateHomography(matches, slack);
  if (!toSheet || !isPlausible(toSheet, sheet)) return null;
  const residuals = matches.map((pair): Residual => {
    const [x, y] = project(toSheet, pair.scan);
    return { pair, by: [x - pair.template[0], y - pair.template[1]] };
  });
  const isInlier = ({ by }: Residual): boolean => Math.hypot(...by) < slack;
  if (residuals.filter(isInlier).length < FEWEST_INLIERS) return null;
  const near = residuals.filter(({ by }) => Math.hypot(...by) < MOST_BEND * diagonal(sheet));
  const kept = near.filter((residual) => isInlier(residual) || bendsWithNeighbours(residual, near, diagonal(sheet)));
  return { toSheet, pairs: kept.map(({ pair }) => pair), slack, isExact: true };
}

interface Residual {
  pair: Correspondence;
  by: Point;
}

/** Where paper curls, right matches miss the homography together. Wrong ones miss it each in its own way. */
function bendsWithNeighbours({ pair, by }: Residual, all: readonly Residual[], sheetDiagonal: number): boolean {
  const neighbours = all.filter(
    (other) => distance(other.pair.template, pair.template) < NEIGHBOURHOOD * sheetDiagonal,
  );
  const alike = neighbours.filter(
    (other) =>
      distance(other.by, by) <
      (KEYPOINT_SLACK / 2) * sheetDiagonal + MOST_STRAIN * distance(other.pair.template, pair.template),
  );
  return alike.length >= FEWEST_ALIKE && alike.length > neighbours.length / 2;
}

/** The page's outline laid on the sheet's, at each quarter turn. It serves forms with nothing unique for a keypoint to hold. */
export function guessesFromOutline({ page, gray }: Scan, template: PreparedTemplate): Guess[] {
  const { sheet, periods } = template;
  const [outline, corners] = [page ?? frameCorners(gray), frameCorners(sheet)];
  return [0, 2, 1, 3].flatMap((turns) => {
    const toSheet = quadToQuad(
      mapQuad(outline, (_, index) => outline[(index + turns) % 4]),
      corners,
    );
    if (!isPlausible(toSheet, sheet)) return [];
    const from = (points: readonly Point[], slack: number): Guess => ({
      toSheet,
      pairs: points.map((point) => ({ template: point, scan: project(invert(toSheet), point) })),
      slack: slack * diagonal(sheet),
      isExact: false,
    });
    // In a grid a wide search sees many places alike. A narrow one from a single spot at least stays on one row.
    return [
      from(corners, CORNER_SLACK),
      ...(periods.length > 0 ? [from([nearestToCorner(template)], GRID_SLACK)] : []),
    ];
  });
}

/** The print whose place the outline predicts best. */
function nearestToCorner({ sheet, fine }: PreparedTemplate): Point {
  const toCorner = (point: Point): number => Math.min(...frameCorners(sheet).map((corner) => distance(corner, point)));
  return fine.anchors.map(({ at }) => at).reduce((a, b) => (toCorner(b) < toCorner(a) ? b : a));
}
