import { bounds, boxCorners, longSide, type Box, type Point, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Filter, Recipe } from '#shared/page/recipe';
import { allWords, keepWords, type PageText } from '#shared/text/page-text';
import { resize } from '../codecs/resize';
import type { OpenPage } from '../pipeline/page';
import { renderPage } from '../pipeline/render';
import { pageMap } from '../rectify/page-map';
import { coveringQuad } from '../rectify/quads';
import { readText } from './index';
import { inReadingOrder } from './order';
import { withLinesReread } from './reread';

/** Pixels in the picture that is read: from a Letter page at 250 dpi to one at 330. */
const READING_AREA = { least: 5.8e6, most: 10.2e6 };

/** Enlarging further only makes a blur larger. */
const MOST_ENLARGEMENT = 2.5;

/** Pixels. Tesseract keeps coordinates in 16 bits. */
const LONGEST_READING = 30_000;

/** The share of a word's height, above and below, that a box may cover without touching its letters. */
const LEADING = 0.2;

/** The page's own text, and what OCR reads of any print that has none over it. */
export async function pageText(page: OpenPage, languages: readonly string[]): Promise<PageText> {
  const own = await ownText(page);
  if (own.lines.length > 0 && (await isAllText(page))) return own;
  const read = withoutRedacted(await recognize(page, languages), page);
  return { lines: [...without(read, own).lines, ...own.lines] };
}

async function isAllText({ original, source }: OpenPage): Promise<boolean> {
  return (await import('../codecs/pdf-text')).showsOnlyText(original.bytes, source.ref, source.ref.index);
}

/** What a PDF page carries as text, moved by the recipe. A redacted page has none: it may not lie where it is shown. */
export async function ownText({ original, source, recipe }: OpenPage): Promise<PageText> {
  if (!source.info.digital || recipe.redactions.length > 0) return { lines: [] };
  const { readPdfText } = await import('../codecs/pdf-text');
  const { toPage } = pageMap(recipe, source.info);
  const move = ([x, y]: Point): Point => toPage([x * source.info.width, y * source.info.height]);
  const lines = readPdfText(original.bytes, source.ref, source.ref.index).lines.map(({ words }) => ({
    words: words.map((word) => ({ ...word, box: bounds(boxCorners(word.box).map(move)) })),
  }));
  return keepWords({ lines }, ({ box }) => touches(box, [0, 0, 1, 1]));
}

/** The words of `text` that do not lie on one of `other`. */
export function without(text: PageText, other: PageText): PageText {
  const taken = allWords(other);
  return keepWords(text, (word) => !taken.some(({ box }) => touches(word.box, box)));
}

export function withoutRedacted(text: PageText, { source, recipe }: OpenPage): PageText {
  const { toPage } = pageMap(recipe, source.info);
  const hidden = recipe.redactions.map((quad) => bounds(coveringQuad(quad, toPage)));
  return keepWords(text, (word) => !hidden.some((box) => touches(word.box, box)));
}

/** Reads renderings of its own whatever the page's filter, so that a choice of looks costs no words. */
async function recognize({ source, recipe }: OpenPage, languages: readonly string[]): Promise<PageText> {
  const size = readingSize(pageMap(recipe, source.info).size);
  const rendered = async (filter: Filter): Promise<Raster> => {
    const plain: Recipe = { ...recipe, filter, brightness: 0, contrast: 0, sharpness: 0 };
    return (await renderPage(source, plain, longSide(size))).picture;
  };
  const gray = await rendered('gray');
  const atOnce = await readText(longSide(size) > longSide(gray) ? resize(gray, size) : gray, { languages });
  return inReadingOrder(await withLinesReread(atOnce, await rendered('original'), languages), size);
}

function readingSize({ width, height }: Size): Size {
  const scaleTo = (area: number): number => Math.sqrt(area / (width * height));
  const wanted = Math.min(Math.max(1, scaleTo(READING_AREA.least)), scaleTo(READING_AREA.most));
  const scale = Math.min(wanted, MOST_ENLARGEMENT, LONGEST_READING / Math.max(width, height));
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

function touches([x, y, width, height]: Box, [left, top, across, down]: Box): boolean {
  return x < left + across && left < x + width && y + LEADING * height < top + down && top < y + (1 - LEADING) * height;
}
