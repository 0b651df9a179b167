import { clamp, longSide, type Box } from '#shared/maths/geometry';
import { invert } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { boundingBoxes, labelComponents } from '../../../imaging/components';
import { darkerBy, or, type Mask } from '../../../imaging/masks';
import { close, open } from '../../../imaging/morphology';
import { darkestChannel, evenlyLit, warp } from '../align/pictures';
import { findPaper, projectBox, rectification } from '../align/prepare';

/** A4 at 200 dpi. */
const SHEET_PIXELS = 3.9e6;

/** Millimetres are measured as if every sheet were as long as A4. */
const SHEET_LENGTH = 297;

/** Half the width of the widest stroke, in millimetres. */
const STROKE_RADIUS = 3;

/** Two ink thresholds. The pale one finds light red forms, and the dark one keeps heavy letters from blurring shut. */
const PALE = { share: 0.14, levels: 12 };
const DARK = { share: 0.45, levels: 12 };

/** A hairline is paler still, but so narrow that it can be told from a tint. The radius is in millimetres. */
const HAIRLINE = { share: 0.05, levels: 10, radius: 0.5 };

/** A straight run of ink this many millimetres long is a rule, and not part of a letter. */
const RULE = { across: 12, down: 9 };

/** Ink may cover at most this share of the paper beside a rule. */
const CROWDED = 0.4;

/** A template's paper, rectified and evenly lit, with masks of its ink. */
export interface Sheet {
  gray: Raster;
  ink: Mask;
  darkInk: Mask;
  /** With the hairlines, and some grain. */
  faintInk: Mask;
  rules: { across: Mask; down: Mask };
  /** Pixels in a millimetre. */
  mm: number;
  fromPicture(box: Box): Box;
  toPicture(box: Box): Box;
}

export async function openSheet(picture: Raster): Promise<Sheet> {
  const { size, map } = rectification(await findPaper(picture), SHEET_PIXELS);
  const mm = longSide(size) / SHEET_LENGTH;
  const gray = evenlyLit(warp(darkestChannel(picture), map, size));
  const paper = close(gray, Math.ceil(STROKE_RADIUS * mm));
  const ink = darkerBy(gray, paper, PALE);
  const rules = { across: findRules(ink, 0, mm), down: findRules(ink, 1, mm) };
  return {
    gray,
    ink,
    darkInk: darkerBy(gray, paper, DARK),
    faintInk: or(ink, darkerBy(gray, close(gray, Math.ceil(HAIRLINE.radius * mm)), HAIRLINE)),
    rules,
    mm,
    fromPicture: (box) => projectBox(map, box),
    toPicture: (box) => projectBox(invert(map), box),
  };
}

/** Finds rules by opening with a line. Bold letters that touch survive that too, but have more ink beside them. */
function findRules(ink: Mask, axis: 0 | 1, mm: number): Mask {
  const radius = Math.round((axis === 0 ? RULE.across : RULE.down) * mm) >> 1;
  const runs = axis === 0 ? open(ink, radius, 0) : open(ink, 0, radius);
  const flanks = ([x, y, width, height]: Box): Box[] =>
    axis === 0
      ? [y - 0.8 * mm, y + height + 0.3 * mm].map((top) => [x, top, width, 0.5 * mm])
      : [x - 0.8 * mm, x + width + 0.3 * mm].map((left) => [left, y, 0.5 * mm, height]);
  const inWords = componentBoxes(runs).filter((run) => flanks(run).some((flank) => shareIn(ink, flank) > CROWDED));
  return withBoxesFilled(runs, inWords, 0);
}

/** The bounding box of each 8-connected component. */
export function componentBoxes(mask: Mask): Box[] {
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
