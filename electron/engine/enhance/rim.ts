import { longSide, type Size } from '#shared/geometry';
import type { Raster } from '#shared/raster';

/**
 * The desk that shows where a sheet's edge curls away from the straight line between its corners. For the top, right,
 * bottom and left side: its depth at evenly spaced places, left to right or top to bottom, as a share of the page.
 */
export type Rim = readonly (readonly number[])[];

/** Of the long side. What reaches farther in from the edge is print that runs off the page. */
const DEEPEST = 0.05;

/** Of the long side. Curl leaves the corners clear, so a band this deep along a whole side is printed there. */
const PRINTED_BAND = 0.02;

/** Levels, with the light evened out. A pixel is paper if every channel is this bright. */
const PAPER_LEVEL = 222;

/** Pixels of the survey. Paper begins at this many in a row, and the rim is cleared this far beyond its measured edge. */
const PAPER_RUN = 3;
const BLUR = 1.5;

/** From desk to sheet, brightness rises by this ratio within this many pixels. A gutter's shade lifts more slowly. */
const STEP = { ratio: 0.75, pixels: 3 };

/** Pixels to each side over which depths are compared. A letter that touches the edge is narrower, and is spared. */
const NEIGHBOURS = 9;

/** One side of a picture: the pixel at a place `along` it and a `depth` in from it. */
interface Side {
  length: number;
  breadth: number;
  first: number;
  along: number;
  inward: number;
}

function sidesOf({ width, height }: Size): Side[] {
  return [
    { length: width, breadth: height, first: 0, along: 1, inward: width },
    { length: height, breadth: width, first: width - 1, along: width, inward: -1 },
    { length: width, breadth: height, first: (height - 1) * width, along: 1, inward: -width },
    { length: height, breadth: width, first: 0, along: width, inward: 1 },
  ];
}

/** `evened` is the page with its light evened out, and `blank` is it in grey as it was, with thin marks removed. */
export function findRim(evened: Raster, blank: Raster): Rim {
  return sidesOf(evened).map((side) => {
    const deepest = Math.min(DEEPEST * longSide(evened), side.breadth / 8);
    const measured = Array.from({ length: side.length }, (_, place) =>
      paperFrom(evened, side, place, lastStep(blank, side, place, deepest), deepest),
    );
    const shallowest = measured.toSorted((a, b) => a - b)[Math.floor(side.length / 20)];
    if (shallowest > PRINTED_BAND * longSide(evened)) return [0];
    const steady = measured.map((_, place) => steadyDepth(around(measured, place)));
    return steady.map((_, place) => {
      const depth = Math.max(...around(steady, place));
      return depth > 0 ? (depth + BLUR) / side.breadth : 0;
    });
  });
}

function around(values: readonly number[], place: number): number[] {
  return values.slice(Math.max(0, place - NEIGHBOURS), place + NEIGHBOURS + 1);
}

/** The median of the depths that end in paper, if most do. */
function steadyDepth(depths: readonly number[]): number {
  const ended = depths.filter(Number.isFinite).sort((a, b) => a - b);
  return 2 * ended.length > depths.length ? ended[ended.length >> 1] : 0;
}

/** The depth of the last step up from all that lies outside it. Evening out may have whitened such a rim, but for its edge. */
function lastStep({ data }: Raster, side: Side, place: number, deepest: number): number {
  const start = side.first + place * side.along;
  let [last, brightest] = [0, 0];
  for (let depth = 0; depth < deepest && depth + STEP.pixels < side.breadth; depth++) {
    brightest = Math.max(brightest, data[start + depth * side.inward]);
    if (brightest < STEP.ratio * data[start + (depth + STEP.pixels) * side.inward]) last = depth + 1;
  }
  return last;
}

/** The depth at which the paper begins, at `from` or beyond, or Infinity if it does not in time. */
function paperFrom({ channels, data }: Raster, side: Side, place: number, from: number, deepest: number): number {
  for (let depth = from, run = 0; depth < deepest + PAPER_RUN && depth < side.breadth; depth++) {
    const at = channels * (side.first + place * side.along + depth * side.inward);
    const least = channels === 1 ? data[at] : Math.min(data[at], data[at + 1], data[at + 2]);
    run = least >= PAPER_LEVEL ? run + 1 : 0;
    if (run === PAPER_RUN) return depth + 1 - PAPER_RUN;
  }
  return Infinity;
}

/** Paints the rim white, in place, on the page at any size. */
export function clearRim(page: Raster, rim: Rim): void {
  const { channels, data } = page;
  sidesOf(page).forEach(({ length, breadth, first, along, inward }, index) => {
    const depths = rim[index];
    for (let place = 0; place < length; place++) {
      const depth = Math.min(1, depths[Math.floor((place * depths.length) / length)]) * breadth;
      for (let step = 0; step < depth; step++) {
        const at = channels * (first + place * along + step * inward);
        for (let channel = 0; channel < channels; channel++) data[at + channel] = 255;
      }
    }
  });
}
