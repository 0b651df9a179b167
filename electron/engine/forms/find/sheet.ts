import { clamp, longSide, type Box } from '#shared/maths/geometry';
import { invert } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { boundingBoxes, labelComponents } from '../../../imaging/components';
import { darkerBy, or, type Mask } from '../../../imaging/masks';
import { close, open } from '../../../imaging/morphology';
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
  const radius = Math.round((axis === 0 ? RULE.across : RULE.down) * mm) >> 1;
  const runs = axis === 0 ? open(ink, radius, 0) : open(ink, 0, radius);
  const flanks = ([x, y, width, height]: Box): Box[] =>
    axis === 0
      ? [y - 0.8 * mm, y + height + 0.3 * mm].map((top) => [x, top, width, 0.5 * mm])
      : [x - 0.8 * mm, x + width + 0.3 * mm].map((left) => [left, y, 0.5 * mm, height]);
  const inWords = partsOf(runs).filter((run) => flanks(run).some((flank) => shareIn(ink, flank) > CROWDED));
  return withBoxesFilled(runs, inWords, 0);
}

/** The bounding box of each 8-connected component. */
export function partsOf(mask: Mask): Box[] {
  return boundingBoxes(labelComponents(mask, 8));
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
