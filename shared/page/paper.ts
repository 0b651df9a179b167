import { diagonal, distance, type Quad, type Size } from '../maths/geometry';
import { chain, squareToQuad, translation } from '../maths/homography';
import type { PageInfo } from './original';
import { MM_PER_INCH, type PagePaper, PAPER_SIZES } from './sheet';

const CARD: Size = { width: 53.98, height: 85.6 };

/** Millimetres, upright. A4 stands for the whole A series, which has one shape. */
const STANDARD_SHEETS: readonly Size[] = [PAPER_SIZES.a4, PAPER_SIZES.letter, PAPER_SIZES.legal, CARD];

/** How far a measured shape may be from a standard one and count as it: the error of corners on a real sheet. */
const SNAP_TOLERANCE = 0.018;

/** A picture that is kept whole has exact proportions, so only a scanner's rounding is forgiven. */
const EXACT_TOLERANCE = 0.002;

/** A sheet this many times longer than wide is taken for a till receipt, of the usual roll's width in millimetres. */
const RECEIPT = { elongation: 2.2, width: 80 };

/** Millimetres: the body of the usual line on a card is higher than this, as that of 6-point type is. */
const SMALLEST_ON_CARD = 1.25;

/** A phone's main camera, in picture diagonals. */
const USUAL_FOCAL_LENGTH = 0.65;

/** Standard deviations of the focal length's logarithm. EXIF is rounded, and blind to focusing and cropping. */
const FOCAL_DOUBT = { guessed: 0.3, exif: 0.04 };

/** Radians by which a real sheet's corner seems off square, through curl and misplaced corners. */
const SQUARENESS_DOUBT = 0.012;

/** Width over height of the rectangle that the camera saw as `corners`, snapped to a standard sheet that close. */
export function trueProportions(corners: Quad, info: PageInfo): number {
  const measured = measureProportions(corners, info);
  const sheet = info.dpi === null ? standardSheet(measured, SNAP_TOLERANCE) : undefined;
  return sheet ? sheet.width / sheet.height : measured;
}

/** The likely size in millimetres of a page with these pixels. */
export function paperSize({ width, height }: Size, dpi: number | null, paper: PagePaper = 'auto'): Size {
  if (paper !== 'auto') return fittedTo({ width, height }, paper);
  if (dpi !== null) return { width: (width / dpi) * MM_PER_INCH, height: (height / dpi) * MM_PER_INCH };
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  const { a4 } = PAPER_SIZES;
  const scale =
    long / short >= RECEIPT.elongation ? RECEIPT.width / short : Math.min(a4.width / short, a4.height / long);
  return standardSheet(width / height, EXACT_TOLERANCE) ?? { width: width * scale, height: height * scale };
}

function fittedTo({ width, height }: Size, paper: Exclude<PagePaper, 'auto'>): Size {
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  const sheet = { ...PAPER_SIZES, card: CARD, book: { ...PAPER_SIZES.a5, width: Infinity } };
  const scale =
    paper === 'receipt' ? RECEIPT.width / width : Math.min(sheet[paper].width / short, sheet[paper].height / long);
  return { width: width * scale, height: height * scale };
}

/** A book's page can have a card's shape, and no card has print that small. `lineHeight` is a share of the long side. */
export function paperByPrint(page: Size, lineHeight: number): PagePaper {
  const isTakenForCard =
    standardSheet(Math.min(page.width, page.height) / Math.max(page.width, page.height), EXACT_TOLERANCE) === CARD;
  return isTakenForCard && lineHeight > 0 && lineHeight * CARD.height < SMALLEST_ON_CARD ? 'book' : 'auto';
}

/** In pixels. */
export function likelyFocalLength(info: PageInfo): number {
  return info.focalLength ?? USUAL_FOCAL_LENGTH * diagonal(info);
}

/** True for a page with the shape of a bank or identity card, lying as it is read. */
export function isCardShaped({ width, height }: Size): boolean {
  return standardSheet(height / width, 2 * EXACT_TOLERANCE) === CARD;
}

function standardSheet(proportions: number, tolerance: number): Size | undefined {
  return STANDARD_SHEETS.map((sheet) => (proportions > 1 ? { width: sheet.height, height: sheet.width } : sheet)).find(
    ({ width, height }) => Math.abs(Math.log((proportions * height) / width)) <= tolerance,
  );
}

/**
 * Given a focal length, the homography's first two columns are the sheet's sides in space (Zhang and He, 2007). The right
 * length makes them perpendicular. Seen head-on, any length does, so each is also weighed by how likely such a lens is.
 */
function measureProportions(corners: Quad, info: PageInfo): number {
  const h = chain(squareToQuad(corners), translation(-info.width / 2, -info.height / 2));
  const expected = likelyFocalLength(info);
  const doubt = info.focalLength === null ? FOCAL_DOUBT.guessed : FOCAL_DOUBT.exif;
  let best = { cost: Infinity, proportions: apparentProportions(corners) };
  for (let deviations = -4; deviations <= 4; deviations += 0.02) {
    const focal = expected * Math.exp(deviations * doubt);
    const width = Math.sqrt(h[0] ** 2 + h[3] ** 2 + (h[6] * focal) ** 2);
    const height = Math.sqrt(h[1] ** 2 + h[4] ** 2 + (h[7] * focal) ** 2);
    const cosine = (h[0] * h[1] + h[3] * h[4] + h[6] * h[7] * focal ** 2) / (width * height);
    // Heavy tails: a corner that is far off square is a bent sheet, and no reason to believe in a strange lens.
    const cost = deviations ** 2 + 4 * Math.log1p((cosine / SQUARENESS_DOUBT) ** 2 / 3);
    if (cost < best.cost) best = { cost, proportions: width / height };
  }
  return best.proportions;
}

function apparentProportions([a, b, c, d]: Quad): number {
  return (distance(a, b) + distance(d, c) || 1) / (distance(a, d) + distance(b, c) || 1);
}
