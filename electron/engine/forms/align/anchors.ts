import type { Box, Point } from '#shared/maths/geometry';
import { mean } from '#shared/maths/statistics';
import { FULL_INK, type InkMap } from './ink';

/** Pixels from an anchor's centre to its edge: a short word, or a bubble and its neighbours. */
export const ANCHOR_RADIUS = 13;

/** A weaker response than this may be paper grain, or a tint that a printer drops. */
const PRINTED = 0.35 * FULL_INK;

/** A cell with fewer printed pixels holds only a speck. */
const FEWEST_PIXELS = 14;

/** Pixels of paper that are compared beside each stroke. What lies farther out is where people write. */
const HALO = 2;

/** The share of an anchor's edges that must lie across an axis, for it to tell its position along that axis. */
const FIRM = 0.14;

/** For x and for y: whether something tells position along that axis. A horizontal rule tells only y. */
export type Axes = readonly [x: boolean, y: boolean];

/** A scrap of the template's print, to be looked for on the page. */
export interface Anchor {
  /** The centre of a pixel of the ink map. */
  at: Point;
  holds: Axes;
  /** The compared pixels, relative to `at`. */
  xs: Int8Array;
  ys: Int8Array;
  /** Their ink, with a mean of zero and a length of one. */
  values: Float32Array;
  /** It takes in solid ink, which on a filled template may be somebody's answer. */
  isBlotted: boolean;
}

/** One anchor for each cell of a grid that has print in it. None compares what is inside the `marks`. */
export function findAnchors(
  whole: InkMap,
  cell: number,
  marks: readonly Box[],
  isBlotted: (at: Point) => boolean,
): Anchor[] {
  const ink = { ...whole, data: cleared(whole.data.slice(), whole.width, marks) };
  const nearPrint = cleared(printAndHalo(ink), ink.width, marks);
  const anchors: Anchor[] = [];
  const margin = ANCHOR_RADIUS + 1;
  for (let top = margin; top < ink.height - margin; top += cell) {
    for (let left = margin; left < ink.width - margin; left += cell) {
      const [right, bottom] = [Math.min(left + cell, ink.width - margin), Math.min(top + cell, ink.height - margin)];
      const centre = centreOfPrint(ink, left, top, right, bottom);
      const anchor = centre && cutAnchor(ink, nearPrint, centre);
      if (anchor?.holds.includes(true)) anchors.push({ ...anchor, isBlotted: isBlotted(anchor.at) });
    }
  }
  return anchors;
}

function cleared<Pixels extends Int8Array | Uint8Array>(pixels: Pixels, width: number, boxes: readonly Box[]): Pixels {
  for (const [left, top, across, down] of boxes) {
    for (let y = Math.max(0, Math.floor(top)); y < top + down; y++) {
      pixels.fill(0, y * width + Math.max(0, Math.floor(left)), y * width + Math.min(width, Math.ceil(left + across)));
    }
  }
  return pixels;
}

function printAndHalo({ width, height, data }: InkMap): Uint8Array {
  const near = new Uint8Array(data.length);
  for (let y = HALO; y < height - HALO; y++) {
    for (let x = HALO; x < width - HALO; x++) {
      if (data[y * width + x] < PRINTED) continue;
      for (let row = y - HALO; row <= y + HALO; row++) near.fill(1, row * width + x - HALO, row * width + x + HALO + 1);
    }
  }
  return near;
}

function centreOfPrint(
  { width, data }: InkMap,
  left: number,
  top: number,
  right: number,
  bottom: number,
): Point | null {
  let [count, sumX, sumY] = [0, 0, 0];
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      if (data[y * width + x] < PRINTED) continue;
      count++;
      sumX += x;
      sumY += y;
    }
  }
  return count < FEWEST_PIXELS ? null : [Math.round(sumX / count), Math.round(sumY / count)];
}

function cutAnchor({ width, data }: InkMap, nearPrint: Uint8Array, [column, row]: Point): Omit<Anchor, 'isBlotted'> {
  const [xs, ys, inks]: number[][] = [[], [], []];
  let [xx, xy, yy] = [0, 0, 0];
  for (let y = -ANCHOR_RADIUS; y <= ANCHOR_RADIUS; y++) {
    for (let x = -ANCHOR_RADIUS; x <= ANCHOR_RADIUS; x++) {
      const at = (row + y) * width + column + x;
      // The map is smooth, so every other pixel, as on a chessboard, says as much as all of them.
      if (!nearPrint[at] || (x + y) % 2 !== 0) continue;
      xs.push(x);
      ys.push(y);
      inks.push(data[at]);
      const [slopeX, slopeY] = [data[at + 1] - data[at - 1], data[at + width] - data[at - width]];
      xx += slopeX * slopeX;
      xy += slopeX * slopeY;
      yy += slopeY * slopeY;
    }
  }
  const middle = mean(inks);
  const length = Math.hypot(...inks.map((ink) => ink - middle));
  return {
    at: [column + 0.5, row + 0.5],
    holds: [holdsAlong(xx, yy, xy), holdsAlong(yy, xx, xy)],
    xs: Int8Array.from(xs),
    ys: Int8Array.from(ys),
    values: Float32Array.from(inks, (ink) => (ink - middle) / length),
  };
}

/** From the structure tensor: what is left of one axis's gradient energy when the anchor may slide along the other. */
function holdsAlong(along: number, across: number, mixed: number): boolean {
  const energy = along + across;
  // The small share added keeps a rule that is a degree off level from counting as a diagonal.
  return along - mixed ** 2 / (across + 0.02 * energy) > FIRM * energy;
}
