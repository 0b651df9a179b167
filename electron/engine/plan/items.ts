import { diagonal, middleOf, type Quad } from '#shared/maths/geometry';
import { TRUSTED_CONFIDENCE, type Detection } from '#shared/page/detection';
import { cellsOf, shareOf } from '../../imaging/cells';
import { guardOutline } from '../detect/guard';
import { findThings, holds, liesAlone, type Arrangement } from '../detect/items';
import { shareOfFrame } from '../detect/shapes';
import { mapInk } from '../ink/map';
import type { Source } from '../workspace';
import { sheetOf, type FoundSheet } from './sheet';

/** The level from which a ground could be paper, and how many marks a lid's scratches and hairs may make. */
const PAPER = 170;
const MOST_MARKS = 5;
/** Of the frame. One thing that covers more is a page in its margin. */
const SMALL = 0.6;
/** Cells in the core of a line that make a word, and the level of the core map at which they count. */
const WORD = { cells: 12, level: 205 };
/** Of the picture's diagonal: so near to an item, its own edge can pass for a line of print. */
const HALO = 0.008;

/** The sheets in a picture: each of its separate items, in reading order, or else its one page. */
export async function sheetsOf(source: Source, detection: Detection): Promise<FoundSheet[]> {
  const { items, isCertain } = await findItems(source, detection);
  if (isCertain) return items;
  const sheet = await sheetOf(source, detection);
  const { corners } = sheet;
  const left = corners
    ? items.flatMap((item) => (item.corners && !holds(corners, middleOf(item.corners)) ? [item.corners] : []))
    : [];
  return [left.length > 0 ? { ...sheet, review: [...sheet.review, { reason: 'more-items', places: left }] } : sheet];
}

/** They are certain if nothing that is printed lies outside them. Then they are not parts of one page, and lose nothing. */
export async function findItems(
  source: Source,
  detection: Detection,
): Promise<{ items: FoundSheet[]; isCertain: boolean }> {
  const [picture, { digital, dpi }, { corners: page, confidence }] = [await source.pixels(), source.info, detection];
  const isOnePage = digital || (page && confidence >= TRUSTED_CONFIDENCE && liesAlone(picture, page));
  const arrangement = isOnePage ? undefined : findThings(picture, dpi !== null);
  if (!arrangement || !mayBeItems(arrangement, detection, source)) return { items: [], isCertain: false };

  const map = await mapInk(source, { corners: null, alignment: null });
  const print = cellsOf(map.core, WORD.level).map((cell) => map.place.toOriginal(shareOf(map.core, cell)));
  const bearsPrint = (quad: Quad): boolean => print.filter((place) => holds(quad, place)).length >= WORD.cells;
  // Where more than paper lies about, a phone or a book's cover is as square as a photograph.
  const isTidy = arrangement.marks <= MOST_MARKS && arrangement.outlines.every(({ isCut }) => isCut);
  const kept = arrangement.outlines.filter(
    ({ corners, isCut }) => bearsPrint(corners) || (isCut && (isTidy || source.info.dpi !== null)),
  );
  const items: FoundSheet[] = [];
  for (const { corners, tight, isCut } of kept) {
    const isPhotograph = !bearsPrint(corners);
    const others = kept.filter((other) => other.corners !== corners).map((other) => other.corners);
    const outline = isPhotograph ? tight : await guarded(source, corners, others);
    const review: FoundSheet['review'] = isCut ? [] : [{ reason: 'unsure-edges', places: [] }];
    items.push({ corners: outline, confidence: Number(isCut), review, isPhotograph });
  }

  const slack = HALO * diagonal(source.info);
  const stray = print.filter((place) => !kept.some(({ corners }) => holds(corners, place, slack)));
  const cut = kept.filter(({ isCut }) => isCut).length;
  const isOnPage = arrangement.ground >= PAPER && (arrangement.marks > MOST_MARKS || cut < kept.length);
  const isEnough = cut >= 2 || (cut === 1 && !detection.corners);
  const isCertain = isEnough && !isOnPage && stray.length < WORD.cells;
  return { items: isCertain || cut >= 2 ? items : [], isCertain };
}

/** In a photo, a side that is lit like the desk may have been drawn through the print. A scan's light is even. */
async function guarded(source: Source, corners: Quad, others: readonly Quad[]): Promise<Quad> {
  const grown = source.info.dpi === null && (await guardOutline(source, { corners, confidence: 1 }));
  return grown && !others.flat().some((corner) => holds(grown, corner)) ? grown : corners;
}

function mayBeItems(
  { outlines, marks }: Arrangement,
  { corners: page, confidence }: Detection,
  { info }: Source,
): boolean {
  const cut = outlines.filter(({ isCut }) => isCut).map(({ corners }) => corners);
  // Alone on a lid, where the page's detector sees nothing but a margin.
  if (cut.length < 2) return !page && outlines.length === 1 && marks === 0 && shareOfFrame(cut[0], info) < SMALL;
  const onPage = page && confidence >= TRUSTED_CONFIDENCE ? cut.filter((quad) => holds(page, middleOf(quad))) : [];
  return onPage.length < 2;
}
