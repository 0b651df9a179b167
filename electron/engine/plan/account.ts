import { diagonal, type Point, type Quad } from '#shared/maths/geometry';
import type { Doubt } from '#shared/page/review';
import { cellsOf, maskOfCells, shareOf } from '../../imaging/cells';
import { depthsOn, toPixels } from '../detect/maps';
import { marksOnGround, withoutIntruders } from '../detect/scene/ground';
import type { Thing } from '../detect/scene/thing';
import { holds } from '../detect/shapes';
import { mapInk } from '../ink/map';
import { doubtAbout } from '../review/areas';
import type { Source } from '../workspace';

// Every crop answers to this file: what lies outside the outlines that are kept is named, with its place.

/** How many cells of the scene's maps an outline may be off, and the share of a thing that may lie further out. */
const OVERHANG = { cells: 1, share: 0.04 };

/** A word is this many cells of the ink map's core, at this level or above. */
const WORD = { cells: 12, level: 205 };

/** As a share of the picture's diagonal: so near to an outline, its own edge can pass for a line of text. */
const HALO = 0.008;

/** As a share of the picture. A punched hole is smaller. */
const LEAST_MARK = 0.003;

/** The things, or the parts of them, that the outlines leave out. */
export function thingsLeftOut(things: readonly Thing[], kept: readonly Quad[]): Doubt[] {
  const depths = things.length > 0 ? kept.map((quad) => depthsOn(things[0].cover, quad)) : [];
  return things.flatMap(({ region, cover, corners, isClear, isSolid }): Doubt[] => {
    const outside = region.filter((cell) => depths.every((own) => own[cell] < -OVERHANG.cells));
    if (outside.length > region.length / 2) return isSolid ? [{ reason: 'more-items', places: [corners] }] : [];
    if (!isClear) return [];
    const { side } = cover;
    const mask = maskOfCells({ width: side, height: side }, outside);
    const toOriginal = ([x, y]: Point): Point => toPixels(cover, [x * side, y * side]);
    return doubtAbout('cut-off', mask, OVERHANG.share * region.length, toOriginal);
  });
}

/**
 * Whatever else they leave out on an even ground. Undefined on any other ground, where that cannot be told. In a photo of
 * one page, what reaches in from beyond the frame is a hand or the floor.
 */
export async function marksLeftOut(
  source: Source,
  kept: readonly Quad[],
  isPhotoOfOne = false,
): Promise<Doubt[] | undefined> {
  const { width, height, dpi } = source.info;
  const all = marksOnGround(await source.pixels(), kept, dpi !== null);
  const marks = all && isPhotoOfOne ? withoutIntruders(all) : all;
  return marks && doubtAbout('more-items', marks, LEAST_MARK * marks.data.length, ([x, y]) => [x * width, y * height]);
}

/** The words that they leave out, anywhere in the picture, and what share of all its text those are. */
export async function wordsLeftOut(source: Source, kept: readonly Quad[]): Promise<{ doubts: Doubt[]; share: number }> {
  const { core, place } = await mapInk(source, { corners: null, alignment: null });
  const [text, halo] = [cellsOf(core, WORD.level), HALO * diagonal(source.info)];
  const stray = text.filter((cell) => {
    const pixel = place.toOriginal(shareOf(core, cell));
    return !kept.some((quad) => holds(quad, pixel, halo));
  });
  const doubts = doubtAbout('more-items', maskOfCells(core, stray), WORD.cells, place.toOriginal);
  return { doubts, share: stray.length / (text.length || 1) };
}
