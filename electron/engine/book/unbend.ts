import { clamp, contains, type Point } from '#shared/maths/geometry';
import { mean } from '#shared/maths/statistics';
import type { PageInfo } from '#shared/page/original';
import type { Curve, Recipe } from '#shared/page/recipe';
import { pageMap } from '../geometry/page-map';
import { outermostInk } from '../ink/extent';
import type { InkMap } from '../ink/map';
import { BandedLeastSquares, type Term } from '../least-squares';
import type { TracedLine } from '../rectify/measure/text-lines';

// A page's curve is a smooth surface, which cannot follow the last steep turn into a gutter. This takes out what is
// left, by moving print up and down only.

/** The nodes of the sag: many across, as it changes quickly near the gutter, and few down. */
const [COLUMNS, ROWS] = [17, 4];

/** The nodes along each side of the curve that it becomes part of. */
const CURVE_NODES = 21;

/**
 * Weights, beside 1 for a point of a line: against kinks, against a sag that does not change evenly down the page, as a
 * bent sheet's does in perspective, against any change down it, and against any sag at all.
 */
const STIFFNESS = { across: 0.05, down: 0.1, even: 0.002, rest: 0.0005, middle: 1000 };

const LEAST_LINES = 8;

/** A point this share of the page's height from its line, once that is straight, counts half: it may be another line's. */
const OUTLIER = 0.002;

/** It is worth doing if lines stray by this share of the page's height, and it leaves no more than this share of that. */
const WORTHWHILE = { stray: 0.0005, left: 0.85 };

/** The recipe with a curve under which its lines of text, given in pixels of the page, are straight. */
export function unbend(recipe: Recipe, info: PageInfo, map: InkMap, traced: readonly TracedLine[]): Recipe {
  const { size } = pageMap(recipe, info);
  // A line's ends are only extended from its middle.
  const lines = traced.map((line) => line.slice(1, -1).map(([x, y]): Point => [x / size.width, y / size.height]));
  if (lines.length < LEAST_LINES) return recipe;
  const sag = fitSag(lines, fitSag(lines));
  const [before, after] = [stray(lines, () => 0), stray(lines, sag)];
  if (before < WORTHWHILE.stray || after > WORTHWHILE.left * before) return recipe;
  const unbent = { ...recipe, curve: withSag(recipe, info, sag) };
  const inkOff = (one: Recipe): number => {
    const { toPage } = pageMap(one, info);
    return outermostInk(map).filter((pixel) => !contains([0, 0, 1, 1], toPage(pixel))).length;
  };
  return inkOff(unbent) > inkOff(recipe) ? recipe : unbent;
}

type Sag = (share: Point) => number;

/** Puts each point at its line's mean height. `first` is an earlier fit, which shows the points that fit no sag. */
function fitSag(lines: readonly TracedLine[], first?: Sag): Sag {
  const system = new BandedLeastSquares(COLUMNS * ROWS, COLUMNS * ROWS);
  for (const line of lines) {
    const level = new Float64Array(COLUMNS * ROWS);
    for (const [node, weight] of line.flatMap(nodesAt)) level[node] -= weight / line.length;
    const [heights, misses] = [offLevel(line, () => 0), first && offLevel(line, first)];
    for (const [at, point] of line.entries()) {
      const factors = level.slice();
      for (const [node, weight] of nodesAt(point)) factors[node] += weight;
      system.addDense(factors, heights[at], 1 / (1 + ((misses?.[at] ?? 0) / OUTLIER) ** 2));
    }
  }
  // prettier-ignore
  const kink = (node: number, step: number): Term[] => [[node - 2 * step, 1], [node - step, -2], [node, 1]];
  for (let node = 0; node < COLUMNS * ROWS; node++) {
    system.add([[node, 1]], 0, STIFFNESS.rest);
    if (node % COLUMNS > 1) system.add(kink(node, 1), 0, STIFFNESS.across);
    if (node >= 2 * COLUMNS) system.add(kink(node, COLUMNS), 0, STIFFNESS.down);
    // prettier-ignore
    if (node >= COLUMNS) system.add([[node - COLUMNS, 1], [node, -1]], 0, STIFFNESS.even);
  }
  // Squeezing the page would level its lines too, so its middle stays where it is.
  for (let row = 0; row < ROWS; row++) system.add([[row * COLUMNS + (COLUMNS >> 1), 1]], 0, STIFFNESS.middle);
  const sags = system.solve();
  return (share) => nodesAt(share).reduce((sum, [node, weight]) => sum + weight * sags[node], 0);
}

/** The four nodes around a place, with their bilinear weights. */
function nodesAt([x, y]: Point): Term[] {
  const [across, down] = [clamp(x, 0, 1) * (COLUMNS - 1), clamp(y, 0, 1) * (ROWS - 1)];
  const [column, row] = [Math.min(Math.floor(across), COLUMNS - 2), Math.min(Math.floor(down), ROWS - 2)];
  const [right, below, node] = [across - column, down - row, row * COLUMNS + column];
  return [
    [node, (1 - right) * (1 - below)],
    [node + 1, right * (1 - below)],
    [node + COLUMNS, (1 - right) * below],
    [node + COLUMNS + 1, right * below],
  ];
}

/** How far each point lies below its line's mean height, once the sag is taken out. */
function offLevel(line: TracedLine, sag: Sag): number[] {
  const heights = line.map((point) => point[1] - sag(point));
  const level = mean(heights);
  return heights.map((height) => height - level);
}

/** The root mean square of that, over all lines. */
function stray(lines: readonly TracedLine[], sag: Sag): number {
  return Math.sqrt(mean(lines.flatMap((line) => offLevel(line, sag)).map((miss) => miss ** 2)));
}

function withSag(recipe: Recipe, info: PageInfo, sag: Sag): Curve {
  const [page, uncurved] = [pageMap(recipe, info), pageMap({ ...recipe, curve: null }, info)];
  const quad = pageMap({ ...recipe, curve: null, turns: 0, skew: 0, margin: 0 }, info);
  const offsets = Array.from({ length: CURVE_NODES ** 2 }, (_, index) => {
    const node: Point = [
      (index % CURVE_NODES) / (CURVE_NODES - 1),
      Math.floor(index / CURVE_NODES) / (CURVE_NODES - 1),
    ];
    const [x, y] = uncurved.toPage(quad.toOriginal(node));
    const shown = quad.toPage(page.toOriginal([x, y + sag([x, y])]));
    return [0, 1].map((axis) => Number(clamp(shown[axis] - node[axis], -1, 1).toFixed(4)));
  });
  return { columns: CURVE_NODES, rows: CURVE_NODES, offsets: offsets.flat() };
}
