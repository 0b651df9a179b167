import { clamp } from '#shared/maths/geometry';
import type { Bookmark, Destination } from '#shared/files/pdf-parts';
import { Block, outputs, pdfium, textOutput, withPage } from './pdfium';
import { boxAsDisplayed } from './text';

/** PDFium's numbers for the kinds of action, and for the views that start at a height. */
export const ACTION = { goTo: 1, web: 3 };
const VIEW = { atPoint: 1, fitWidth: 3, fitContentWidth: 7 };

/** No outline that a person would read is deeper. */
const DEEPEST = 32;

/** All the bookmarks that open a page, and how many there are of any kind. */
export function readOutline(document: number): { bookmarks: Bookmark[]; count: number } {
  const seen = new Set<number>();
  const under = (parent: number, ancestors: number[]): Bookmark[] => {
    const found: Bookmark[] = [];
    let item = ancestors.length < DEEPEST ? pdfium._FPDFBookmark_GetFirstChild(document, parent) : 0;
    // A damaged outline may lead back into itself.
    for (; item && !seen.has(item); item = pdfium._FPDFBookmark_GetNextSibling(document, item)) {
      const id = seen.add(item).size;
      const title = textOutput('utf16le', (at, room) => pdfium._FPDFBookmark_GetTitle(item, at, room));
      const children = under(item, [...ancestors, id]);
      const own = destinationOf(
        document,
        pdfium._FPDFBookmark_GetDest(document, item),
        pdfium._FPDFBookmark_GetAction(item),
      );
      // A heading that opens nothing belongs to the first page under it.
      const to = own ?? children.at(0);
      if (to) found.push({ id, ancestors, title, page: to.page, top: to.top });
      for (const child of children) found.push(child);
    }
    return found;
  };
  return { bookmarks: under(0, []), count: seen.size };
}

/** None unless it is a page of this file. */
export function destinationOf(document: number, handle: number, action: number): Destination | undefined {
  if (!handle || (action && pdfium._FPDFAction_GetType(action) !== ACTION.goTo)) return undefined;
  const page = pdfium._FPDFDest_GetDestPageIndex(document, handle);
  if (page < 0 || page >= pdfium._FPDF_GetPageCount(document)) return undefined;
  const height = heightOf(handle);
  if (height === undefined) return { page, top: null };
  const top = withPage(document, page, (open) =>
    pdfium._FPDFPage_GetRotation(open) === 0 ? clamp(boxAsDisplayed(open, [0, height, 0, 0])[1], 0, 1) : null,
  );
  return { page, top };
}

/** In the page's own coordinates. */
function heightOf(destination: number): number | undefined {
  using count = new Block(4);
  let view = 0;
  const [first, second] = outputs(
    'float',
    4,
    (at) => (view = pdfium._FPDFDest_GetView(destination, count.address, at)),
  );
  // A height that is left open reads as 0.
  if (view === VIEW.atPoint) return second || undefined;
  return [VIEW.fitWidth, VIEW.fitContentWidth].includes(view) ? first || undefined : undefined;
}
