import { clamp, type Point } from '#shared/maths/geometry';
import { mean } from '#shared/maths/statistics';

/** A line's centre curve is smoothed over this many line heights to each side. */
const SMOOTHING = 3;

/** A line of text, which may slope and bend. Lengths are in the page's pixels. */
export interface Line {
  /** If so, `start` and `end` are values of y, and its middle is one of x. */
  runsDown: boolean;
  /** For a line that runs down: it is read from its end, as on a chart's axis. */
  readsUp?: boolean;
  start: number;
  end: number;
  /** The body height, which is between that of an "x" and that of a capital. */
  height: number;
  middleAt: (along: number) => number;
}

/** The line whose middle these points lie along. */
export function lineThrough(points: readonly Point[], height: number, runsDown = isTall(points)): Line {
  const along = runsDown ? points.map(swap) : points;
  const [start, end] = span(along);
  return { runsDown, start, end, height, middleAt: fitCentreCurve(along, height) };
}

/** The line's length in line heights. */
export function lengthOf({ start, end, height }: Line): number {
  return (end - start) / height;
}

function isTall(points: readonly Point[]): boolean {
  const [[left, right], [top, bottom]] = [span(points), span(points.map(swap))];
  return bottom - top > right - left;
}

function swap([x, y]: Point): Point {
  return [y, x];
}

function span(points: readonly Point[]): readonly [first: number, last: number] {
  return points.reduce(([first, last], [x]) => [Math.min(first, x), Math.max(last, x)], [Infinity, -Infinity]);
}

/** Local linear regression, with a knot every line height. */
function fitCentreCurve(points: readonly Point[], height: number): Line['middleAt'] {
  const [[start, end], reach] = [span(points), SMOOTHING * height];
  const knots = Array.from({ length: Math.ceil((end - start) / height) + 2 }, (_, knot) => {
    const centre =
      end - start > 2 * reach ? clamp(start + knot * height, start + reach, end - reach) : (start + end) / 2;
    const nearby = points.filter(([x]) => Math.abs(x - centre) <= reach);
    return fitAt(start + knot * height, nearby, height);
  });
  return (x) => {
    const along = clamp((x - start) / height, 0, knots.length - 1);
    const knot = Math.min(Math.floor(along), knots.length - 2);
    return knots[knot] + (along - knot) * (knots[knot + 1] - knots[knot]);
  };
}

/** Ridge regression: the slope is damped for points that span less than a line height, where it is mostly noise. */
function fitAt(x: number, points: readonly Point[], height: number): number {
  const [middleX, middleY] = [0, 1].map((axis) => mean(points.map((point) => point[axis])));
  const covariance = mean(points.map((point) => (point[0] - middleX) * (point[1] - middleY)));
  const variance = mean(points.map((point) => (point[0] - middleX) ** 2));
  return middleY + ((x - middleX) * covariance) / (variance + height ** 2);
}
