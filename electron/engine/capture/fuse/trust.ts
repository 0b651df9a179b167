import type { Raster } from '#shared/maths/raster';
import { max, subtract } from '../../../imaging/arithmetic';
import { histogramOf, percentile } from '../../../imaging/histogram';
import { not, threshold } from '../../../imaging/masks';
import { dilate, erode, localContrast } from '../../../imaging/morphology';

/** Pixels on the side of a cell, which is trusted or not as a whole. */
export const TRUST_CELL = 4;

/** A cell shows something else if it differs this many times more than print usually does, within these levels. */
const OTHER_CONTENT = { times: 2.2, least: 10, most: 26 };

/** Levels of contrast from which a cell counts as printed. */
const PRINTED = 24;

/** A frame that agrees in less of the print than this is not the same view. */
const LEAST_CELLS = 0.6;

/** A frame with less of the reference's fine detail than this is blurred. */
const LEAST_DETAIL = 0.8;

/** Judges which parts of other frames show what the reference does. Nothing else may go into the picture. */
export class Witness {
  readonly #printed: number[];

  /** It and each frame are given as soft views of the same place. */
  constructor(private readonly reference: Raster) {
    const contrast = highestInCells(localContrast(reference, 1)).data;
    this.#printed = [...contrast.keys()].filter((cell) => contrast[cell] > PRINTED);
  }

  /** 0 for each cell that must be left out, with its neighbours. Null if the whole frame must be. */
  trustedCells(seen: Raster): Raster | null {
    const gaps = highestInCells(max(subtract(seen, this.reference), subtract(this.reference, seen)));
    const inPrint = Uint8Array.from(this.#printed.map((cell) => gaps.data[cell]));
    const usual = Math.max(...[inPrint, gaps.data].map((levels) => percentile(histogramOf(levels), 0.5)));
    const limit = Math.min(OTHER_CONTENT.most, Math.max(OTHER_CONTENT.least, OTHER_CONTENT.times * usual));
    const trusted = erode(not(threshold(gaps, Math.floor(limit) + 1)), 1);
    const kept = this.#printed.filter((cell) => trusted.data[cell]).length;
    return kept >= LEAST_CELLS * this.#printed.length ? trusted : null;
  }
}

function highestInCells(picture: Raster): Raster {
  const { width, data } = dilate(picture, TRUST_CELL / 2);
  const size = { width: Math.ceil(width / TRUST_CELL), height: Math.ceil(picture.height / TRUST_CELL) };
  const cells = new Uint8Array(size.width * size.height);
  for (let row = 0, cell = 0; row < size.height; row++) {
    const start = Math.min(picture.height - 1, row * TRUST_CELL + TRUST_CELL / 2) * width;
    for (let x = 0; x < width; x += TRUST_CELL) cells[cell++] = data[start + Math.min(width - 1, x + TRUST_CELL / 2)];
  }
  return { ...size, channels: 1, data: cells };
}

/** Given the `detailOf` a frame, and of the reference. */
export function isBlurred(own: readonly number[], wanted: readonly number[]): boolean {
  return own.some((detail, axis) => detail < LEAST_DETAIL * wanted[axis]);
}

/** Across and down, since motion blurs only one. Fourth powers let edges outweigh noise. */
export function detailOf({ width, data }: Raster): number[] {
  return [1, width].map((next) => {
    let steps = 0;
    for (let at = 0; at < data.length - 2 * next; at += 5) {
      const squared = (data[at + 2 * next] - data[at]) ** 2;
      steps += squared * squared;
    }
    return Math.sqrt(steps);
  });
}
