import type { MeasuredLeaf } from '#shared/book/index';
import type { Leaf } from '#shared/book/scale';
import type { Point } from '#shared/maths/geometry';
import { mean, median, quantile } from '#shared/maths/statistics';
import type { Recipe } from '#shared/page/recipe';
import { pageMap } from '../geometry/page-map';
import { atOverviewScale, mapInk, onPage, usualLineHeight, type InkMap } from '../ink/map';
import { traceLines, type TracedLine } from '../rectify/measure/text-lines';
import type { Source } from '../workspace';
import { printOn } from './print';
import { unbend } from './unbend';

/** Fewer lines are a title or a caption, whose type says nothing of the book's. */
const LEAST_LINES = 5;

/** The share of lines that may start before the block of text, or end after it: numbers, notes and a facing page. */
const OUTLIERS = 0.15;

/** A line of running text is this share of the longest, at least. */
const FULL_LINE = 0.6;

/** Steps from line to line within this share of the usual one are the pitch. The rest are between paragraphs. */
const SAME_PITCH = 0.15;

/** Straightens what still bends on a page, and measures its print. Any place that it had in a book is set aside. */
export async function measureLeaf(source: Source, given: Recipe, dewarp: boolean): Promise<MeasuredLeaf> {
  const plain: Recipe = { ...given, book: null, alignment: null };
  const map = await mapInk(source, plain);
  const recipe = dewarp ? unbend(plain, source.info, map, fullLines(linesOn(source, plain, map))) : plain;
  const { key, index } = source.ref;
  const leaf: Leaf = {
    picture: `${index} ${key}`,
    size: pageMap(recipe, source.info).size,
    dpi: source.info.dpi,
    ...(await printOn(source, recipe, map)),
    text: textBlock(linesOn(source, recipe, map)),
  };
  return { recipe, leaf, adjustment: given.book?.adjustment };
}

/** In pixels of the page. */
function linesOn({ info }: Source, recipe: Recipe, map: InkMap): TracedLine[] {
  const page = pageMap(recipe, info);
  const [size, lineHeight] = [atOverviewScale(map, page.size), usualLineHeight(map)];
  const lines = lineHeight > 0 ? traceLines(onPage(map.core, map, page, size), lineHeight) : [];
  const [across, down] = [page.size.width / size.width, page.size.height / size.height];
  return lines.map((line) => line.map(([x, y]): Point => [x * across, y * down]));
}

/** Without headings, the ends of paragraphs, and the writing in a picture, which may lie at any slant. */
function fullLines(all: readonly TracedLine[]): TracedLine[] {
  const lengths = all.map(({ length }) => length);
  const longest = quantile(lengths, 1 - OUTLIERS);
  return all.filter(({ length }) => length >= FULL_LINE * longest);
}

function textBlock(all: readonly TracedLine[]): Leaf['text'] {
  const lines = fullLines(all);
  if (lines.length < LEAST_LINES) return null;
  const left = quantile(
    lines.map(([[x]]) => x),
    OUTLIERS,
  );
  const right = quantile(
    lines.map((line) => line[line.length - 1][0]),
    1 - OUTLIERS,
  );
  const steps = stepsBetween(all);
  const usual = median(steps);
  const pitch = mean(steps.filter((step) => Math.abs(step / usual - 1) <= SAME_PITCH));
  return pitch > 0 ? { left, width: right - left, pitch } : null;
}

/** The points of all lines lie in the same columns, but for their ends. */
function stepsBetween(lines: readonly TracedLine[]): number[] {
  const columns = new Map<number, number[]>();
  for (const [x, y] of lines.flatMap((line) => line.slice(1, -1))) columns.set(x, [...(columns.get(x) ?? []), y]);
  return [...columns.values()].flatMap((heights) =>
    heights
      .sort((a, b) => a - b)
      .slice(1)
      .map((y, above) => y - heights[above]),
  );
}
