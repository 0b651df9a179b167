import type { Raster } from '#shared/maths/raster';
import { max, subtract } from '../../../imaging/arithmetic';
import { histogramOf, percentile } from '../../../imaging/histogram';
import { not, threshold } from '../../../imaging/masks';
import { dilate, erode, localContrast } from '../../../imaging/morphology';

/** The side of a cell, in pixels. Each cell of a frame is accepted or rejected as a whole. */
export const INLIER_CELL = 4;

/** A cell is an outlier if it differs by this multiple of the median difference, clamped to these levels. */
const OUTLIER = { times: 2.2, min: 10, max: 26 };

/** A cell with more than this many levels of contrast holds ink. */
const INK_CONTRAST = 24;

/** A frame is rejected unless this share of the inked cells agree with the reference. */
const MIN_INLIER_SHARE = 0.6;

/** A frame with less than this share of the reference's fine detail is blurred. */
const MIN_DETAIL = 0.8;

/** Finds the parts of other frames that agree with the reference. Rejecting the rest prevents ghosting. */
export class ConsistencyCheck {
  readonly #inked: number[];

  /** The reference and each frame must come from `warpSmoothed`, so that they are blurred alike. */
  constructor(private readonly reference: Raster) {
    const contrast = maxPool(localContrast(reference, 1)).data;
    this.#inked = [...contrast.keys()].filter((cell) => contrast[cell] > INK_CONTRAST);
  }

  /** The mask of cells that agree, eroded by one cell. Null if the whole frame is rejected. */
  inlierCells(warped: Raster): Raster | null {
    const differences = maxPool(max(subtract(warped, this.reference), subtract(this.reference, warped)));
    const onInk = Uint8Array.from(this.#inked.map((cell) => differences.data[cell]));
    const typical = Math.max(...[onInk, differences.data].map((levels) => percentile(histogramOf(levels), 0.5)));
    const limit = Math.min(OUTLIER.max, Math.max(OUTLIER.min, OUTLIER.times * typical));
    const inliers = erode(not(threshold(differences, Math.floor(limit) + 1)), 1);
    const kept = this.#inked.filter((cell) => inliers.data[cell]).length;
    return kept >= MIN_INLIER_SHARE * this.#inked.length ? inliers : null;
  }
}

function maxPool(picture: Raster): Raster {
  const { width, data } = dilate(picture, INLIER_CELL / 2);
  const size = { width: Math.ceil(width / INLIER_CELL), height: Math.ceil(picture.height / INLIER_CELL) };
  const cells = new Uint8Array(size.width * size.height);
  for (let row = 0, cell = 0; row < size.height; row++) {
    const start = Math.min(picture.height - 1, row * INLIER_CELL + INLIER_CELL / 2) * width;
    for (let x = 0; x < width; x += INLIER_CELL) cells[cell++] = data[start + Math.min(width - 1, x + INLIER_CELL / 2)];
  }
  return { ...size, channels: 1, data: cells };
}

/** Takes the `detailOf` a frame and of the reference. */
export function isBlurred(own: readonly number[], wanted: readonly number[]): boolean {
  return own.some((detail, axis) => detail < MIN_DETAIL * wanted[axis]);
}

/** Gradient energy across and down, since motion blurs only one direction. Fourth powers let edges outweigh noise. */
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
