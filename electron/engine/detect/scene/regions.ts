import { distance, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { cellSize, toPixels } from '../maps';
import { edgeAlong } from '../refine';
import { fitLine } from '../shapes';
import type { SceneMaps } from './model';

/** A thing is flooded from its core outwards, in this many steps. */
const LEVELS = 16;

/** The height, as core less rim, from which a cell may begin a thing of its own. */
const LOWEST_SEED = 0.4;

/** The rim between two parts is about 1 where the model is certain. Between these, the picture's own edges decide. */
const SEAM = { weakest: 0.3, firm: 0.95 };

/** A seam holds if its rim and twice its edge in the picture add up to this. */
const LEAST_EVIDENCE = 1.9;

/** In cells: how far from a seam its edge is sought. A seam may run down the middle of a gap. */
const EDGE_REACH = 2;

/** Where two parts meet. */
interface Seam {
  pair: [number, number];
  /** In cells. */
  points: Point[];
  /** Summed over them. */
  rim: number;
}

/** The cells of one thing. */
export type Region = number[];

/** Parts the thing map along its rims, by a watershed. Largest first. What has no core belongs to no region. */
export function regionsOf(maps: SceneMaps, picture: Raster): Region[] {
  const labels = flood(maps);
  const held = new Set<string>();
  const holds = (seam: Seam): boolean => {
    const key = `${seam.pair.join()} ${seam.points.length}`;
    if (!held.has(key) && isTrueSeam(seam, maps, picture)) held.add(key);
    return held.has(key);
  };
  for (let seam; (seam = seamsOf(maps, labels).find((some) => !holds(some)));) {
    const [kept, joined] = seam.pair;
    for (let cell = 0; cell < labels.length; cell++) if (labels[cell] === joined) labels[cell] = kept;
  }
  const regions = new Map<number, Region>();
  labels.forEach((label, cell) => label > 0 && (regions.get(label)?.push(cell) ?? regions.set(label, [cell])));
  return [...regions.values()].sort((a, b) => b.length - a.length);
}

export function neighboursOf(cell: number, side: number): number[] {
  const x = cell % side;
  return [x > 0 ? cell - 1 : -1, x < side - 1 ? cell + 1 : -1, cell - side, cell + side].filter(
    (next) => next >= 0 && next < side * side,
  );
}

function flood({ thing, rim, core, side }: SceneMaps): Int32Array {
  const labels = new Int32Array(thing.length);
  const stepOf = (height: number): number => Math.max(0, Math.round(((LOWEST_SEED - height) * LEVELS) / 2));
  const waiting = Array.from({ length: LEVELS }, (): number[] => []);
  const spread = (cells: number[], step: number): void => {
    for (const cell of cells) {
      for (const next of neighboursOf(cell, side)) {
        if (labels[next] || thing[next] <= 0.5) continue;
        labels[next] = labels[cell];
        const own = stepOf(core[next] - rim[next]);
        (own <= step ? cells : waiting[own]).push(next);
      }
    }
  };
  for (let cell = 0; cell < labels.length; cell++) {
    if (labels[cell] || thing[cell] <= 0.5 || core[cell] - rim[cell] < LOWEST_SEED) continue;
    labels[cell] = cell + 1;
    spread([cell], 0);
  }
  waiting.forEach(spread);
  return labels;
}

/** Weakest first. */
function seamsOf({ rim, side }: SceneMaps, labels: Int32Array): Seam[] {
  const seams = new Map<number, Seam>();
  const meet = (cell: number, next: number, point: Point): void => {
    const [low, high] = [Math.min(labels[cell], labels[next]), Math.max(labels[cell], labels[next])];
    const seam = seams.get(low * labels.length + high) ?? { pair: [low, high], points: [], rim: 0 };
    seam.rim += rim[cell] + rim[next];
    seam.points.push(point);
    seams.set(low * labels.length + high, seam);
  };
  const differ = (cell: number, next: number): boolean =>
    labels[cell] > 0 && labels[next] > 0 && labels[cell] !== labels[next];
  for (let cell = 0; cell < labels.length; cell++) {
    const [x, y] = [cell % side, Math.floor(cell / side)];
    if (x + 1 < side && differ(cell, cell + 1)) meet(cell, cell + 1, [x + 1, y + 0.5]);
    if (y + 1 < side && differ(cell, cell + side)) meet(cell, cell + side, [x + 0.5, y + 1]);
  }
  return [...seams.values()].sort((a, b) => a.rim / a.points.length - b.rim / b.points.length);
}

/** The model sees too few pixels to tell a cut edge from a roof or a frame. The picture shows whether it is straight. */
function isTrueSeam({ points, rim }: Seam, maps: SceneMaps, picture: Raster): boolean {
  const strength = rim / points.length;
  const furthestFrom = (from: Point): Point => points.reduce((a, b) => (distance(from, b) > distance(from, a) ? b : a));
  const start = furthestFrom(points[0]);
  if (strength < SEAM.weakest || strength > SEAM.firm || points.length < 3) return strength > SEAM.weakest;
  const [from, to] = fitLine(points, [start, furthestFrom(start)], 1);
  const edge = edgeAlong(picture, [toPixels(maps, from), toPixels(maps, to)], EDGE_REACH * cellSize(maps));
  return strength + 2 * edge >= LEAST_EVIDENCE;
}
