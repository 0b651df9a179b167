import { bounds, boxCorners, type Box, type Point } from '#shared/maths/geometry';
import { allWords, keepWords, type PageText } from '#shared/text/page-text';
import type { OpenPage } from '../pipeline/page';
import { pageMap } from '../rectify/page-map';
import { coveringQuad } from '../rectify/quads';

/** The share of a word's height, above and below, that a box may cover without touching its letters. */
const LEADING = 0.2;

/** The page's own text, and what OCR reads of any print that has none over it. */
export async function pageText(page: OpenPage, languages: readonly string[]): Promise<PageText> {
  const own = await ownText(page);
  if (own.lines.length > 0 && (await isAllText(page))) return own;
  const { recognize } = await import('./recognize');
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

function touches([x, y, width, height]: Box, [left, top, across, down]: Box): boolean {
  return x < left + across && left < x + width && y + LEADING * height < top + down && top < y + (1 - LEADING) * height;
}
