import type { Box, Point } from '#shared/maths/geometry';
import { mean } from '#shared/maths/statistics';
import { FULL_INK, type InkMap } from './ink';

/** An anchor reaches this many pixels from its centre, enough for a short word, or a bubble and its neighbours. */
export const ANCHOR_RADIUS = 13;

/** A weaker response than this may be paper grain, or a tint that a printer drops. */
const INK_THRESHOLD = 0.35 * FULL_INK;

/** A cell with fewer ink pixels holds only a speck. */
const MIN_INK_PIXELS = 14;

/** Only this many pixels of paper beside each stroke are compared, since people write in the space farther out. */
const HALO = 2;

/** An anchor constrains an axis if this share of its gradient energy lies along that axis. */
const MIN_ENERGY_SHARE = 0.14;

/** Whether a match constrains x, and y. A horizontal rule constrains only y (the aperture problem). */
export type Axes = readonly [x: boolean, y: boolean];

/** A small patch of the template's ink, to be found on the page by normalised cross-correlation. */
export interface Anchor {
  /** The centre of a pixel of the ink map. */
  at: Point;
  holds: Axes;
  /** The compared pixels, relative to `at`. */
  xs: Int8Array;
  ys: Int8Array;
  /** Their ink, normalised to zero mean and unit length. */
  values: Float32Array;
  /** Whether it overlaps solid ink, which on a filled template may be somebody's answer. */
  isBlotted: boolean;
}

/** One anchor for each grid cell that has ink in it. Pixels inside the `marks` are left out. */
export function findAnchors(
  whole: InkMap,
  cell: number,
  marks: readonly Box[],
  isOnSolidInk: (at: Point) => boolean,
): Anchor[] {
  const ink = { ...whole, data: cleared(whole.data.slice(), whole.width, marks) };
  const nearInk = cleared(inkAndHalo(ink), ink.width, marks);
  const anchors: Anchor[] = [];
  const margin = ANCHOR_RADIUS + 1;
  for (let top = margin; top < ink.height - margin; top += cell) {
    for (let left = margin; left < ink.width - margin; left += cell) {
      const [right, bottom] = [Math.min(left + cell, ink.width - margin), Math.min(top + cell, ink.height - margin)];
      const centre = centroidOfInk(ink, left, top, right, bottom);
      const anchor = centre && cutAnchor(ink, nearInk, centre);
      if (anchor?.holds.includes(true)) anchors.push({ ...anchor, isBlotted: isOnSolidInk(anchor.at) });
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

function inkAndHalo({ width, height, data }: InkMap): Uint8Array {
  const near = new Uint8Array(data.length);
  for (let y = HALO; y < height - HALO; y++) {
    for (let x = HALO; x < width - HALO; x++) {
      if (data[y * width + x] < INK_THRESHOLD) continue;
      for (let row = y - HALO; row <= y + HALO; row++) near.fill(1, row * width + x - HALO, row * width + x + HALO + 1);
    }
  }
  return near;
}

function centroidOfInk(
  { width, data }: InkMap,
  left: number,
  top: number,
  right: number,
  bottom: number,
): Point | null {
  let [count, sumX, sumY] = [0, 0, 0];
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      if (data[y * width + x] < INK_THRESHOLD) continue;
      count++;
      sumX += x;
      sumY += y;
    }
  }
  return count < MIN_INK_PIXELS ? null : [Math.round(sumX / count), Math.round(sumY / count)];
}

function cutAnchor({ width, data }: InkMap, nearInk: Uint8Array, [column, row]: Point): Omit<Anchor, 'isBlotted'> {
  const [xs, ys, inks]: number[][] = [[], [], []];
  let [xx, xy, yy] = [0, 0, 0];
  for (let y = -ANCHOR_RADIUS; y <= ANCHOR_RADIUS; y++) {
    for (let x = -ANCHOR_RADIUS; x <= ANCHOR_RADIUS; x++) {
      const at = (row + y) * width + column + x;
      // The map is smooth, so a checkerboard of half the pixels is enough.
      if (!nearInk[at] || (x + y) % 2 !== 0) continue;
      xs.push(x);
      ys.push(y);
      inks.push(data[at]);
      const [gradientX, gradientY] = [data[at + 1] - data[at - 1], data[at + width] - data[at - width]];
      xx += gradientX * gradientX;
      xy += gradientX * gradientY;
      yy += gradientY * gradientY;
    }
  }
  const middle = mean(inks);
  const length = Math.hypot(...inks.map((ink) => ink - middle));
  return {
    at: [column + 0.5, row + 0.5],
    holds: [constrains(xx, yy, xy), constrains(yy, xx, xy)],
    xs: Int8Array.from(xs),
    ys: Int8Array.from(ys),
    values: Float32Array.from(inks, (ink) => (ink - middle) / length),
  };
}

/** Tests the structure tensor's Schur complement: one axis's gradient energy when the other is free to slide. */
function constrains(along: number, across: number, mixed: number): boolean {
  const energy = along + across;
  // The small share added keeps a rule that is a degree off level from counting as a diagonal.
  return along - mixed ** 2 / (across + 0.02 * energy) > MIN_ENERGY_SHARE * energy;
}
