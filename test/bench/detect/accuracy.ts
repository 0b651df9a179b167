import {
  between,
  clamp,
  diagonal,
  distance,
  mapQuad,
  signedArea,
  turn,
  type Point,
  type Quad,
  type Size,
} from '#shared/maths/geometry';
import { median } from '#shared/maths/statistics';

/** One entry of a corpus's `truth.json`. */
export interface Label {
  file: string;
  kind: 'page' | 'flat' | 'none';
  corners: Quad | null;
}

export interface Answer {
  label: Label;
  size: Size;
  found: Quad | null;
}

/** Each measure's name and its figure. Quads are compared inside the frame. */
export function accuracyOf(answers: readonly Answer[]): Record<string, string> {
  const [pages, flats, empties] = ['page', 'flat', 'none'].map((kind) =>
    answers.filter(({ label }) => label.kind === kind),
  );
  const overlaps = pages.map(overlap);
  return {
    'mean IoU': (overlaps.reduce((sum, value) => sum + value, 0) / pages.length).toFixed(3),
    'pages at IoU 0.90': `${Math.round((100 * overlaps.filter((value) => value >= 0.9).length) / pages.length)}%`,
    'median worst corner': `${(100 * median(pages.map(worstCorner))).toFixed(2)}%`,
    'pages found in empty photos': `${empties.filter(({ found }) => found).length} of ${empties.length}`,
    'flat scans cropped': `${flats.filter((answer) => answer.found && overlap(answer) < 0.95).length} of ${flats.length}`,
  };
}

export function overlap({ label, size, found }: Answer): number {
  if (!found) return 0;
  const [ours, truth] = [inFrame(found, size), inFrame(label.corners!, size)];
  const common = truth.reduce<readonly Point[]>((rest, corner, n) => cut(rest, corner, truth[(n + 1) % 4]), ours);
  const [both, first, second] = [common, ours, truth].map((polygon) => Math.abs(signedArea(polygon)));
  return both / (first + second - both);
}

/** As a share of the picture's diagonal, whichever corner comes first. */
function worstCorner({ label, size, found }: Answer): number {
  if (!found) return Infinity;
  const [ours, truth] = [inFrame(found, size), inFrame(label.corners!, size)];
  const turns = [0, 1, 2, 3].map((first) =>
    Math.max(...truth.map((corner, n) => distance(corner, ours[(first + n) % 4]))),
  );
  return Math.min(...turns) / diagonal(size);
}

function inFrame(quad: Quad, { width, height }: Size): Quad {
  return mapQuad(quad, ([x, y]) => [clamp(x, 0, width), clamp(y, 0, height)]);
}

/** The part of a polygon on the inner side of a line. */
function cut(polygon: readonly Point[], from: Point, to: Point): Point[] {
  return polygon.flatMap((point, index) => {
    const next = polygon[(index + 1) % polygon.length];
    const [here, there] = [turn(from, to, point), turn(from, to, next)];
    return [...(here >= 0 ? [point] : []), ...(here * there < 0 ? [between(point, next, here / (here - there))] : [])];
  });
}
