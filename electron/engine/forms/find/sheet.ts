import { clamp, longSide, type Box } from '#shared/maths/geometry';
import { invert } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { darkerBy, or, type Mask } from '../../../imaging/masks';
import { close } from '../../../imaging/morphology';
import { cv } from '../../opencv';
import { toRaster } from '../../opencv/convert';
import { Scope } from '../../opencv/scope';
import { darkestChannel, evenlyLit, warp } from '../align/pictures';
import { findPaper, projectBox, squareOn } from '../align/prepare';

/** A4 at 200 dpi. */
const SHEET_PIXELS = 3.9e6;

/** Millimetres. Lengths are measured as if every sheet were as long as A4. */
const SHEET_LENGTH = 297;

/** Millimetres from the middle to the edge of the widest stroke. */
const STROKE_RADIUS = 3;

/** Answer sheets are often printed in a pale red. Heavy print blurs shut at that level, and is seen at the firm one. */
const PALE = { share: 0.14, levels: 12 };
const FIRM = { share: 0.45, levels: 12 };

/** A hairline is paler still, but so narrow that it can be told from a tint. The radius is in millimetres. */
const HAIRLINE = { share: 0.05, levels: 10, radius: 0.5 };

/** Millimetres. A straight run of ink this long is no letter. */
const RULE = { across: 12, down: 9 };

/** The share of the paper beside a rule that may be printed on. */
const CROWDED = 0.4;

/** A template's paper, square on and evenly lit, as masks of its print. */
export interface Sheet {
  gray: Raster;
  ink: Mask;
  firmInk: Mask;
  /** With the hairlines, and some grain. */
  faintInk: Mask;
  rules: { across: Mask; down: Mask };
  /** Pixels in a millimetre. */
  mm: number;
  fromPicture(box: Box): Box;
  toPicture(box: Box): Box;
}

export async function openSheet(picture: Raster): Promise<Sheet> {
  const { size, map } = squareOn(await findPaper(picture), SHEET_PIXELS);
  const mm = longSide(size) / SHEET_LENGTH;
  const gray = evenlyLit(warp(darkestChannel(picture), map, size));
  const paper = close(gray, Math.ceil(STROKE_RADIUS * mm));
  const ink = darkerBy(gray, paper, PALE);
  const rules = { across: findRules(ink, 0, mm), down: findRules(ink, 1, mm) };
  return {
    gray,
    ink,
    firmInk: darkerBy(gray, paper, FIRM),
    faintInk: or(ink, darkerBy(gray, close(gray, Math.ceil(HAIRLINE.radius * mm)), HAIRLINE)),
    rules,
    mm,
    fromPicture: (box) => projectBox(map, box),
    toPicture: (box) => projectBox(invert(map), box),
  };
}

/** Bold letters that touch make a straight run too, but with more ink beside it. */
function findRules(ink: Mask, axis: 0 | 1, mm: number): Mask {
  const runs =
    axis === 0 ? morphed(ink, cv.MORPH_OPEN, RULE.across * mm, 1) : morphed(ink, cv.MORPH_OPEN, 1, RULE.down * mm);
  const flanks = ([x, y, width, height]: Box): Box[] =>
    axis === 0
      ? [y - 0.8 * mm, y + height + 0.3 * mm].map((top) => [x, top, width, 0.5 * mm])
      : [x - 0.8 * mm, x + width + 0.3 * mm].map((left) => [left, y, 0.5 * mm, height]);
  const inWords = partsOf(runs).filter((run) => flanks(run).some((flank) => shareIn(ink, flank) > CROWDED));
  return withBoxesFilled(runs, inWords, 0);
}

/** One of OpenCV's morphological operations, with a bar of about this size. */
export function morphed(mask: Mask, operation: number, across: number, down: number): Mask {
  using scope = new Scope();
  const size = new cv.Size(Math.round(across) | 1, Math.round(down) | 1);
  const result = scope.mat();
  cv.morphologyEx(scope.matOf(mask), result, operation, scope.own(cv.getStructuringElement(cv.MORPH_RECT, size)));
  return toRaster(result);
}

/** The box around each connected part of a mask. */
export function partsOf(mask: Mask): Box[] {
  using scope = new Scope();
  const stats = scope.mat();
  const count = cv.connectedComponentsWithStats(scope.matOf(mask), scope.mat(), stats, scope.mat());
  const { data32S: rows, cols } = stats;
  return Array.from({ length: count - 1 }, (_, part): Box => {
    const [x, y, width, height] = rows.subarray((part + 1) * cols);
    return [x, y, width, height];
  });
}

/** The rows of pixels that a box covers. */
function* rowsIn({ width, height, data }: Mask, [x, y, across, down]: Box): Generator<Uint8Array> {
  const [left, right] = [x, x + across].map((side) => clamp(Math.round(side), 0, width));
  const [top, bottom] = [y, y + down].map((side) => clamp(Math.round(side), 0, height));
  for (let row = top; row < bottom; row++) yield data.subarray(row * width + left, row * width + Math.max(left, right));
}

/** The share of the box in which the mask is set. */
export function shareIn(mask: Mask, box: Box): number {
  let [set, all] = [0, 0];
  for (const row of rowsIn(mask, box)) {
    for (const level of row) set += level;
    all += 255 * row.length;
  }
  return all > 0 ? set / all : 0;
}

export function withBoxesFilled(picture: Raster, boxes: readonly Box[], level: number): Raster {
  const copy = { ...picture, data: picture.data.slice() };
  for (const box of boxes) for (const row of rowsIn(copy, box)) row.fill(level);
  return copy;
}
