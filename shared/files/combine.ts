import type { Box, Point, Size } from '../maths/geometry';
import { PAPER_SIZES, type Paper } from '../page/sheet';

/** Millimetres: the rim that a printer cannot reach, and the room for scissors between two pages. */
const MARGIN = 8;
const GAP = 4;

/** A sheet and the pages on it, in millimetres from its top left. */
export interface SharedSheet {
  size: Size;
  places: { page: number; box: Box }[];
}

/** Upright, and A4 unless another is named. */
export function sharedSheetSize(paper: Paper): Size {
  return typeof paper === 'object' ? paper : PAPER_SIZES[paper === 'auto' ? 'a4' : paper];
}

export function fitsOnSheet({ width, height }: Size, sheet: Size): boolean {
  return width <= sheet.width - 2 * MARGIN && height <= sheet.height - 2 * MARGIN;
}

/**
 * Each page goes to the first sheet with room, as high and then as far left as it can. None is turned or scaled: one
 * that is too large to share, or whose size is given as null, keeps a sheet to itself.
 */
export function combine(pages: readonly (Size | null)[], size: Size): SharedSheet[] {
  const sheets: SharedSheet[] = [];
  for (const [page, own] of pages.entries()) {
    if (!own || !fitsOnSheet(own, size)) {
      sheets.push({
        size: { ...(own ?? size) },
        places: [{ page, box: [0, 0, (own ?? size).width, (own ?? size).height] }],
      });
      continue;
    }
    const sheet = sheets.find((other) => other.size === size && roomFor(own, other)) ?? { size, places: [] };
    if (sheet.places.length === 0) sheets.push(sheet);
    sheet.places.push({ page, box: [...(roomFor(own, sheet) ?? [MARGIN, MARGIN]), own.width, own.height] });
  }
  return sheets;
}

function roomFor({ width, height }: Size, { size, places }: SharedSheet): Point | undefined {
  const [lefts, tops] = [0, 1].map((axis) =>
    [MARGIN, ...places.map(({ box }) => box[axis] + box[axis + 2] + GAP)].sort((a, b) => a - b),
  );
  const isFree = ([x, y]: Point): boolean =>
    x + width <= size.width - MARGIN &&
    y + height <= size.height - MARGIN &&
    places.every(
      ({ box: [left, top, across, down] }) =>
        x >= left + across + GAP || y >= top + down + GAP || x + width + GAP <= left || y + height + GAP <= top,
    );
  return tops.flatMap((y) => lefts.map((x): Point => [x, y])).find(isFree);
}
