import { degrees, type PDFDocument, type PDFPage } from 'pdf-lib';
import { isWipe, isWiped } from '#shared/marks/mark';
import type { Size } from '#shared/maths/geometry';
import { inPoints, PAPERS, sheetFor, type Paper } from '#shared/page/sheet';
import { allWords } from '#shared/text/page-text';
import type { Original } from '../../../reader';
import type { Encoding, PageToWrite } from '../../../writer';
import type { Matrix } from '../../frame';
import { isolatePage } from './isolate';
import { hidesLayers } from './optional-content';

/** Points by which a page may differ from the paper that was asked for, and count as that paper. */
const PAPER_TOLERANCE = 3;

const parsed = new WeakMap<Original, Promise<PDFDocument | undefined>>();

/** True for a PDF page that is at most turned. Another program's page cannot be vouched for as PDF/A. */
export function mayCopy(page: PageToWrite, { pdfa, detail, quality }: Encoding): boolean {
  const { original, info, recipe, isOnlyTurned } = page;
  const { filter, brightness, contrast, sharpness, redactions } = recipe;
  const keepsLooks = ['auto', 'original'].includes(filter) && !brightness && !contrast && !sharpness;
  const unedited = keepsLooks && isOnlyTurned && redactions.length === 0;
  // A scan can be made smaller only by drawing it anew, and so can a page that is no named sheet.
  const isShrunk =
    (detail !== undefined && quality === 'small' && !info.digital) || !PAPERS.some((paper) => paper === recipe.paper);
  return original.info.format === 'pdf' && unedited && !pdfa && !isShrunk && !wouldHide(page);
}

/** Under a wipe, a copy would keep the words of its text, or the pixels of its scan. */
function wouldHide(page: PageToWrite): boolean {
  if (!page.marks.some(isWipe)) return false;
  return (
    page.original.document?.isScan(page.ref.index) === true ||
    allWords(page.ownText()).some((word) => isWiped(word, page.marks))
  );
}

/** Adds the page with its own text and vectors. Adds nothing if the copy would not look as the page does. */
export async function copyPage(pdf: PDFDocument, page: PageToWrite, paper: Paper): Promise<PDFPage | undefined> {
  const { original, ref, recipe } = page;
  if (!parsed.has(original)) parsed.set(original, parse(page));
  const donor = await parsed.get(original);
  if (!donor || (await fieldsNeedOtherFonts(page))) return undefined;
  if ((await import('./overhang')).overhangs(page)) return undefined;
  const { size } = displayedSpace(donor.getPage(ref.index), recipe.turns);
  if (!fitsPaper(size, paper) || !isolatePage(donor.getPage(ref.index).node)) return undefined;
  const [copy] = await pdf.copyPages(donor, [ref.index]);
  copy.setRotation(degrees(90 * quarterTurns(copy, recipe.turns)));
  return pdf.addPage(copy);
}

/** The page's size in points as it is displayed, and the map from there to the page's own coordinates. */
export function displayedSpace(page: PDFPage, moreTurns = 0): { size: Size; matrix: Matrix } {
  const [media, crop] = [page.getMediaBox(), page.getCropBox()];
  const span = (start: 'x' | 'y', length: 'width' | 'height'): number[] =>
    [media[start], media[start] + media[length], crop[start], crop[start] + crop[length]]
      .sort((a, b) => a - b)
      .slice(1, 3);
  const [[left, right], [bottom, top]] = [span('x', 'width'), span('y', 'height')];
  const matrices: Matrix[] = [
    [1, 0, 0, 1, left, bottom],
    [0, 1, -1, 0, right, bottom],
    [-1, 0, 0, -1, right, top],
    [0, -1, 1, 0, left, top],
  ];
  const turns = quarterTurns(page, moreTurns);
  const [width, height] = turns % 2 === 0 ? [right - left, top - bottom] : [top - bottom, right - left];
  return { size: { width, height }, matrix: matrices[turns] };
}

function quarterTurns(page: PDFPage, more: number): number {
  return (Math.trunc(page.getRotation().angle / 90) + more) & 3;
}

export function fitsPaper(points: Size, paper: Paper): boolean {
  if (paper === 'auto') return true;
  const { width, height } = inPoints(sheetFor(points, paper));
  return Math.max(Math.abs(width - points.width), Math.abs(height - points.height)) <= PAPER_TOLERANCE;
}

/** A field's new appearance in such letters would name a font that no other viewer has. */
async function fieldsNeedOtherFonts({ original, ref }: PageToWrite): Promise<boolean> {
  return (await import('../../read/fonts')).fieldsLackLetters(original.bytes, ref, ref.index);
}

/** None if its pages cannot be copied as they are shown. They can still be drawn. */
async function parse({ original, ref }: PageToWrite): Promise<PDFDocument | undefined> {
  const { parsePdf } = await import('../../read/rewrite');
  const donor = await parsePdf(original.bytes, ref);
  if (!donor) return undefined;
  try {
    for (const page of donor.getPages()) displayedSpace(page);
    return donor.getPageCount() === original.info.pages.length && !hidesLayers(donor) ? donor : undefined;
  } catch {
    return undefined;
  }
}
