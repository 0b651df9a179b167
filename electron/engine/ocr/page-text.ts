import { isWipe } from '#shared/marks/mark';
import { bounds, boxCorners, type Point } from '#shared/maths/geometry';
import { touches, without } from '#shared/text/overlap';
import { keepWords, type PageText } from '#shared/text/page-text';
import type { ReadingOptions } from '#shared/text/readers';
import { marksOnPage } from '../geometry/marks';
import { pageMap } from '../geometry/page-map';
import type { OpenPage } from '../workspace';
import { editedText } from './edited-text';
import { withTypedMarks } from './typed-marks';

/** All that the page says, with its redactions and typed words applied. */
export async function pageText(page: OpenPage, options: ReadingOptions): Promise<PageText> {
  // What was typed is known, and what was drawn is no text.
  const bare = { ...page, recipe: { ...page.recipe, marks: page.recipe.marks.filter(isWipe) } };
  return withEdits(await uneditedText(bare, options), page);
}

/** The words of the page's paper or file, as a person has left them. */
export function withEdits(text: PageText, { source: { info }, recipe }: OpenPage): PageText {
  return editedText(withTypedMarks(text, marksOnPage(recipe, info)), recipe, info);
}

/** The file's own text, unless the picture refutes it, plus what is read wherever that has no words. */
async function uneditedText(page: OpenPage, options: ReadingOptions): Promise<PageText> {
  const [{ identifyLanguage }, { isRefuted, looksSound }, { recognize }] = await Promise.all([
    import('./language'),
    import('./own-text'),
    import('./recognize'),
  ]);
  const { source, recipe } = page;
  const own = ownText(page);
  if (recipe.redoOcr) return { ...(await recognize(page, options)), replacesOwn: source.info.digital };
  if (own.lines.length === 0) return recognize(page, options);

  const language = await identifyLanguage(own);
  const isSound = looksSound(own, language);
  if (isSound && source.original.document?.showsOnlyText(source.ref.index)) return { ...own, language };
  const read = await recognize(page, options);
  if (isRefuted(own, read)) return { ...read, replacesOwn: true };
  const lines = [...without(read, own).lines, ...own.lines];
  return isSound ? { lines, language: language ?? read.language } : { ...read, lines };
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
