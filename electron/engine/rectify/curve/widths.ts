import { clamp, type Point, type Size } from '#shared/maths/geometry';

/** Places across the page at which its slant is measured. */
const STATIONS = 32;

/** Paper is widened by no more than this: steeper than that, its letters cannot be had again. */
const MOST_WIDENING = 1.8;

/** Pixels of the view: the camera's focal length, and the column on which it looks straight down. */
export interface Lens {
  focalLength: number;
  axis: number;
}

/**
 * From a column of the picture to its place along the paper. A page that slopes away from the camera, as it does into a
 * spine, has narrow letters. Its lines draw together with distance, so `heightOf` tells the distance of every column,
 * and from those follows the length of the arc.
 */
export function unrolling(heightOf: (point: Point) => number, size: Size, lens: Lens): (x: number) => number {
  const { width, height } = size;
  const step = width / STATIONS;
  const section = Array.from({ length: STATIONS + 1 }, (_, station): Point => {
    const x = station * step;
    const distance = (heightOf([x, 0.85 * height]) - heightOf([x, 0.15 * height])) / (0.7 * height);
    return [(x - lens.axis) * distance, lens.focalLength * distance];
  });
  const arcs = [0];
  section.slice(1).forEach(([x, z], index) => {
    const length = Math.hypot(x - section[index][0], z - section[index][1]);
    arcs.push(arcs[index] + clamp(length, step / MOST_WIDENING, step * MOST_WIDENING));
  });
  return (x) => {
    const station = clamp(Math.floor(x / step), 0, STATIONS - 1);
    const arc = arcs[station] + (x / step - station) * (arcs[station + 1] - arcs[station]);
    return (arc * width) / arcs[STATIONS];
  };
}
