import { shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { max, subtract } from '../imaging/arithmetic';
import { cellsOf } from '../imaging/cells';
import { luma } from '../imaging/channels';
import { and, andNot, darkerBy, threshold } from '../imaging/masks';
import { close, dilate } from '../imaging/morphology';
import { resize } from '../imaging/resize';
import { sideFor } from './resolution';
import { vips } from './vips';
import { toRaster } from './vips/to-raster';

/** Pixels on the long side of an A4 page as it is compared, about 140 dpi; and the cells on it, a few letters each. */
const [SIDE, CELLS] = [1600, 100];

/** In pixels of that picture. */
const STROKE_RADIUS = 4;

/** Pale print lies on `white` paper, is nowhere `firm` levels darker than it, and takes `least` levels from its cell. */
const PALE = { white: 240, firm: 110, least: 6 };

/** A cell is smudged unless its error is this much smaller than its print. It takes a word's worth of them to count. */
const INTACT = { share: 0.4, levels: 0 };
const LEAST_CELLS = 6;

/** Whether a file has lost the shape of the page's pale print, which goes first. It is decoded only if there is any. */
export function smudgesPrint(page: Raster, decodeFile: () => Raster): boolean {
  const gray = resize(luma(page), shrinkToFit(page, sideFor(page, SIDE)));
  const inCells = (layer: Raster): Raster => resize(layer, shrinkToFit(gray, sideFor(page, CELLS)));
  const paper = close(gray, STROKE_RADIUS);
  const darkness = subtract(paper, gray);
  const print = inCells(darkness);
  const firm = threshold(inCells(dilate(threshold(darkness, PALE.firm), STROKE_RADIUS)), 1);
  const pale = andNot(and(threshold(print, PALE.least), threshold(inCells(paper), PALE.white)), firm);
  if (cellsOf(pale).length < LEAST_CELLS) return false;

  const stored = resize(luma(decodeFile()), gray);
  const error = inCells(max(subtract(gray, stored), subtract(stored, gray)));
  return cellsOf(andNot(pale, darkerBy(error, print, INTACT))).length >= LEAST_CELLS;
}

/** A picture file that was just written, as a viewer shows it. */
export function readBack(file: Uint8Array): Raster {
  const image = vips.Image.newFromBuffer(file);
  return toRaster(image, { width: image.width, height: image.height });
}
