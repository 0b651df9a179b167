import { clamp, type Point, type Size } from '#shared/maths/geometry';

/** Places across the page at which its slant is measured. */
const STATIONS = 32;

/** The largest factor by which paper is widened. Letters on a steeper slope cannot be recovered. */
const MOST_WIDENING = 1.8;

/** The camera's focal length and the x of its principal point, in pixels of the measured sheet. */
export interface Lens {
  focalLength: number;
  axis: number;
}

/**
 * Undoes foreshortening, as near a book's spine: maps x in the picture to arc length along the paper. Lines of text
 * converge with distance, so `heightOf` gives each column's depth, and thus the page's cross-section.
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
