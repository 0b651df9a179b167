import { boxCorners, centreOf, contains, overlaps, widened, type Box } from '#shared/maths/geometry';
import { median } from '#shared/maths/statistics';
import type { Mask } from '../../../imaging/masks';
import { completeGrid, stepsFrom } from './grid';
import { isSet, OUTLINED, outlineShare, ringTest } from './outline';
import { findShapes, type Shape } from './shapes';
import { componentBoxes, shareIn, type Sheet } from './sheet';

/** A bubble's side in millimetres, and its width over its height. */
const SIDE = { min: 2, usual: 12, max: 32 };
const ASPECT = { min: 0.6, max: 2.8 };

/** A shape is an oval from the first `fullness`, and a rectangle from the second. */
const OVAL = 0.72;
const RECTANGULAR = 0.9;

/** Boxes whose sides differ by less than this share are printed alike. */
const SAME_SIZE = 0.13;

/** Ink covers at most this share of the middle of a lettered bubble. */
const HOLLOW = { round: 0.72, square: 0.5 };

/** Fewer ovals than this are taken for bubbles only if they are too wide and too large to be a letter O. */
const MANY = 8;
const NO_LETTER = { aspect: 0.92, mm: 2.8 };
const WIDER_THAN_LETTERS = 1.25;

/** The share of its box that a bold O covers. */
const BOLD = 0.4;

/** Bubbles or checkboxes of one size and shape. */
export interface Family {
  isRound: boolean;
  boxes: Box[];
}

interface Candidate {
  box: Box;
  isRound: boolean;
}

export function findBubbles(sheet: Sheet): Family[] {
  const seen = candidates(sheet);
  const glyphs = componentBoxes(sheet.ink).filter((glyph) => !seen.some(({ box }) => contains(box, centreOf(glyph))));
  const found: Family[] = [];
  for (const family of intoFamilies(seen)) {
    const taken = found.flatMap(({ boxes }) => boxes);
    const isFree = (box: Box): boolean => !taken.some((other) => contains(other, centreOf(box)));
    const isRing = ringTest(family.boxes, family.isRound, sheet);
    const free = family.boxes.filter(isFree);
    const apart = family.isRound
      ? free.filter((box) => box[2] > WIDER_THAN_LETTERS * box[3] || !isInWord(box, glyphs))
      : free;
    if (apart.length < free.length / 2 || !isLikely({ ...family, boxes: apart }, sheet)) continue;
    const outlined = (box: Box): number => outlineShare(box, family.isRound, sheet.faintInk);
    found.push({ ...family, boxes: completeGrid(apart.filter(isRing), outlined, isRing).filter(isFree) });
  }
  return found;
}

/** The largest first, and none inside another: a bubble's outline is seen from both sides, and its letter may be an O. */
function candidates({ ink, darkInk, faintInk, mm }: Sheet): Candidate[] {
  const seen = [darkInk, ink, faintInk].flatMap((mask) =>
    findShapes(mask, 0.8 * SIDE.min * mm).flatMap((shape) => asCandidate(shape, mask, mm) ?? []),
  );
  const kept: Candidate[] = [];
  for (const one of seen.sort((a, b) => b.box[2] * b.box[3] - a.box[2] * a.box[3])) {
    if (!kept.some(({ box }) => contains(box, centreOf(one.box)))) kept.push(one);
  }
  return kept;
}

/** Bubbles that touch are found by their holes. A square hole with no outline of its own is a cell of a table. */
function asCandidate({ box: own, isHole, fullness, solidity }: Shape, ink: Mask, mm: number): Candidate | undefined {
  const isRound = fullness < RECTANGULAR;
  if (fullness < OVAL || solidity < (isHole ? 0.55 : 0.9) || (isHole && !isRound)) return undefined;
  if (Math.max(own[2], own[3]) > (isRound ? SIDE.max : SIDE.usual) * mm) return undefined;
  const box = isHole ? widened(own, outlineThickness(own, ink)) : own;
  const [, , width, height] = box;
  const fits = Math.min(width, height) >= SIDE.min * mm && width / height > ASPECT.min;
  const isHollow = shareIn(ink, widened(box, -0.22 * width, -0.22 * height)) < HOLLOW[isRound ? 'round' : 'square'];
  const isDrawn = outlineShare(box, isRound, ink) > OUTLINED && (!isRound || inkedCorners(box, ink) < 2);
  return fits && width / height < ASPECT.max && isHollow && isDrawn ? { box, isRound } : undefined;
}

/** Tells an oval from a letter D, which has ink in two corners of its box. */
function inkedCorners(box: Box, ink: Mask): number {
  return boxCorners(widened(box, -0.07 * box[3])).filter((corner) => isSet(ink, corner)).length;
}

/** The thickness in pixels of the outline around a hole, allowing for one side to touch other ink. */
function outlineThickness([x, y, width, height]: Box, ink: Mask): number {
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  const isWall = (out: number): boolean =>
    [
      [x - out, middleY],
      [x + width - 1 + out, middleY],
      [middleX, y - out],
      [middleX, y + height - 1 + out],
    ].filter(([u, v]) => isSet(ink, [u, v])).length > 2;
  let wall = 0;
  while (wall < height / 3 && isWall(wall + 1)) wall++;
  return wall;
}

/** Clusters by size and shape, the largest cluster first. Each box gets its family's median size. */
function intoFamilies(all: readonly Candidate[]): Family[] {
  const isAlike = (a: Candidate, b: Candidate): boolean =>
    a.isRound === b.isRound && [2, 3].every((side) => Math.abs(a.box[side] / b.box[side] - 1) < SAME_SIZE);
  const left = new Set(all);
  const commonestFirst = all
    .map((one) => ({ one, alike: all.filter((other) => isAlike(other, one)) }))
    .sort((a, b) => b.alike.length - a.alike.length);
  return commonestFirst.flatMap(({ one, alike }) => {
    if (!left.has(one)) return [];
    const boxes = alike.filter((other) => left.delete(other)).map(({ box }) => box);
    const [width, height] = [2, 3].map((side) => median(boxes.map((box) => box[side])));
    return {
      isRound: one.isRound,
      boxes: boxes.map((box) => widened(box, (width - box[2]) / 2, (height - box[3]) / 2)),
    };
  });
}

/** A letter has another of about its size right beside it. */
function isInWord(box: Box, glyphs: readonly Box[]): boolean {
  const beside = widened(box, 0.22 * box[3], -0.3 * box[3]);
  return glyphs.some((glyph) => overlaps(beside, glyph) && Math.abs(Math.log(glyph[3] / box[3])) < 0.5);
}

function isLikely({ isRound, boxes }: Family, { mm, darkInk }: Sheet): boolean {
  if (boxes.length === 0) return false;
  const [, , width, height] = boxes[0];
  if (width > SIDE.usual * mm) return isRound && boxes.length >= MANY;
  const isNoLetter = width / height > NO_LETTER.aspect && width > NO_LETTER.mm * mm;
  if (!isRound) return boxes.length >= MANY || (isNoLetter && width / height < 1.5);
  if (boxes.length < MANY && shareIn(darkInk, boxes[0]) > BOLD) return false;
  const inLine = boxes.filter((box) => stepsFrom(box, boxes).length > 0).length;
  return isNoLetter ? inLine > 0 : inLine >= Math.max(MANY, 0.7 * boxes.length) && width / height > 0.7;
}
