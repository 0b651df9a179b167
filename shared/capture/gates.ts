import { distance, signedArea, type Quad, type Size } from '../maths/geometry';
import type { Measurement, PageMeasurement } from './measurement';

export type Problem = 'no-page' | 'too-dark' | 'cut-off' | 'move-closer' | 'too-tilted' | 'glare' | 'out-of-focus';

interface Gate {
  name: string;
  problem: Problem;
  read(page: PageMeasurement, frame: Size): number;
  /** The gate is open at this value or above, or, with `most`, at that value or below. */
  limit: { least: number } | { most: number };
}

/** Of full scale: below this, sensor noise drowns small text. */
const DARKEST = 0.2;

/** What a page must pass to be captured, in the order in which a person should fix things. */
const GATES: readonly Gate[] = [
  { name: 'brightness', problem: 'too-dark', read: (page) => page.brightness, limit: { least: DARKEST } },
  // Lower than the library's bar: the corners are found again on the full picture, and flagged if still in doubt.
  { name: 'confidence', problem: 'no-page', read: (page) => page.confidence, limit: { least: 0.4 } },
  { name: 'margin', problem: 'cut-off', read: (page, frame) => margin(page.corners, frame), limit: { least: 0.003 } },
  { name: 'size', problem: 'move-closer', read: (page, frame) => size(page.corners, frame), limit: { least: 0.42 } },
  // A third of foreshortening halves the detail at the far end.
  { name: 'tilt', problem: 'too-tilted', read: (page) => tilt(page.corners), limit: { most: 0.33 } },
  { name: 'glare', problem: 'glare', read: (page) => page.glare, limit: { most: 0.02 } },
  { name: 'sharpness', problem: 'out-of-focus', read: (page) => page.sharpness, limit: { least: 0.36 } },
];

export interface GateReading {
  name: string;
  problem: Problem;
  value: number;
  limit: Gate['limit'];
  open: boolean;
}

export function readGates({ page, frame }: Measurement): GateReading[] {
  if (!page) return [];
  return GATES.map((gate) => {
    const { name, problem, limit } = gate;
    const value = gate.read(page, frame);
    return { name, problem, value, limit, open: 'least' in limit ? value >= limit.least : value <= limit.most };
  });
}

/** The first thing that stands in the way of a good picture. */
export function firstProblem(measurement: Measurement): Problem | undefined {
  if (measurement.page) return readGates(measurement).find(({ open }) => !open)?.problem;
  if (measurement.brightness < DARKEST / 2) return 'too-dark';
  return measurement.fillsFrame ? 'cut-off' : 'no-page';
}

/** From the frame's rim to the nearest corner, as a share of the frame. Negative outside it. */
function margin(corners: Quad, { width, height }: Size): number {
  return Math.min(...corners.flatMap(([x, y]) => [x / width, 1 - x / width, y / height, 1 - y / height]));
}

/** The page's longer diagonal against the frame's short side, so that a narrow receipt is not held to a sheet's area. */
function size([a, b, c, d]: Quad, { width, height }: Size): number {
  return Math.max(distance(a, c), distance(b, d)) / Math.min(width, height);
}

/** 0 for a rectangle, growing as opposite sides differ in length or the corners leave the square. */
function tilt(corners: Quad): number {
  const [top, right, bottom, left] = corners.map((corner, index) => distance(corner, corners[(index + 1) % 4]));
  const taper = (a: number, b: number): number => 1 - Math.min(a, b) / Math.max(a, b);
  const shear = 1 - (4 * signedArea(corners)) / ((top + bottom) * (left + right));
  return Math.max(taper(top, bottom), taper(left, right), 2 * shear);
}
