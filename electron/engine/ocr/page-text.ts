import { bounds, boxCorners, type Point } from '#shared/maths/geometry';
import { touches, without } from '#shared/text/overlap';
import { keepWords, type PageText } from '#shared/text/page-text';
import { pageMap } from '../geometry/page-map';
import { coveringQuad } from '../geometry/quads';
import type { OpenPage } from '../workspace';

/** The page's embedded text, plus what OCR reads wherever that has no words. */
export async function pageText(page: OpenPage, languages: readonly string[]): Promise<PageText> {
  const own = ownText(page);
  if (own.lines.length > 0 && page.source.original.document?.showsOnlyText(page.source.ref.index)) return own;
  const { recognize } = await import('./recognize');
  const read = withoutRedacted(await recognize(page, languages), page);
  return { lines: [...without(read, own).lines, ...own.lines] };
}

/** What a PDF page carries as text, moved by the recipe. A redacted page has none: it may not lie where it is shown. */
export function ownText({ source, recipe }: OpenPage): PageText {
  const { document } = source.original;
  if (!document || !source.info.digital || recipe.redactions.length > 0) return { lines: [] };
  const { toPage } = pageMap(recipe, source.info);
  const move = ([x, y]: Point): Point => toPage([x * source.info.width, y * source.info.height]);
  const lines = document.text(source.ref.index).lines.map(({ words }) => ({
    words: words.map((word) => ({ ...word, box: bounds(boxCorners(word.box).map(move)) })),
  }));
  return keepWords({ lines }, ({ box }) => touches(box, [0, 0, 1, 1]));
}

export function withoutRedacted(text: PageText, { source, recipe }: OpenPage): PageText {
  const { toPage } = pageMap(recipe, source.info);
  const hidden = recipe.redactions.map((quad) => bounds(coveringQuad(quad, toPage)));
  return keepWords(text, (word) => !hidden.some((box) => touches(word.box, box)));
}
