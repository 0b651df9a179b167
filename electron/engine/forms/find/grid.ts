import { centreOf, contains, distance, widened, type Box, type Point } from '#shared/maths/geometry';
import { mean } from '#shared/maths/statistics';
import { OUTLINED } from './outline';

/** The offsets, in pixels, at which a bubble is sought around its place in the grid. The smallest come first. */
const OFFSETS = [0, -1, 1, -2, 2].flatMap((x) => [0, -1, 1, -2, 2].map((y): Point => [x, y]));

/** The vectors to the nearest box on its right, and to the nearest below. */
export function stepsFrom([x, y, width, height]: Box, boxes: readonly Box[]): Point[] {
  const offsets = boxes.map(([u, v]): Point => [u - x, v - y]);
  return [
    offsets.filter(([u, v]) => u > width / 2 && u < 10 * width && Math.abs(v) < height / 3),
    offsets.filter(([u, v]) => v > height / 2 && v < 8 * height && Math.abs(u) < width / 3),
  ].flatMap((ahead) => ahead.sort((a, b) => Math.hypot(...a) - Math.hypot(...b)).slice(0, 1));
}

/**
 * Extends the grid to the bubbles that are broken, filled in or touching other ink, wherever it predicts an outline.
 * One that is not a clean ring must have a neighbour in its row and another in its column.
 */
export function completeGrid(
  boxes: readonly Box[],
  outlined: (box: Box) => number,
  isRing: (box: Box) => boolean,
): Box[] {
  const all = [...boxes];
  const steps = commonSteps(boxes);
  const isTaken = (box: Box): boolean => all.some((other) => contains(widened(other, 0.3 * other[3]), centreOf(box)));
  const hasNeighbours = (box: Box): boolean => {
    const ways = steps.filter((step) => isTaken(moved(box, step))).map(([x, y]) => Math.abs(x) > Math.abs(y));
    return ways.length > 1 && (new Set(ways).size > 1 || outlined(box) === 1);
  };
  // The loop also visits the boxes that it adds.
  for (const from of all) {
    for (const expected of steps.map((step) => moved(from, step))) {
      if (isTaken(expected)) continue;
      const box = OFFSETS.map((offset) => moved(expected, offset)).reduce((a, b) =>
        outlined(b) > outlined(a) ? b : a,
      );
      if (outlined(box) > OUTLINED && (isRing(box) || hasNeighbours(expected))) all.push(box);
    }
  }
  return all;
}

function moved([x, y, width, height]: Box, [across, down]: Point): Box {
  return [x + across, y + down, width, height];
}

/** The grid's lattice vectors, each with its opposite. */
function commonSteps(boxes: readonly Box[]): Point[] {
  const alike: Point[][] = [];
  for (const step of boxes.flatMap((box) => stepsFrom(box, boxes))) {
    const group = alike.find(([first]) => distance(first, step) < 0.2 * boxes[0][3]);
    if (group) group.push(step);
    else alike.push([step]);
  }
  return alike
    .filter(({ length }) => length >= Math.max(2, 0.1 * boxes.length))
    .map((group): Point => [mean(group.map(([x]) => x)), mean(group.map(([, y]) => y))])
    .flatMap(([x, y]): Point[] => [
      [x, y],
      [-x, -y],
    ]);
}
