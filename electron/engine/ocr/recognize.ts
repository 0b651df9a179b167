import { longSide, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Filter, Recipe } from '#shared/page/recipe';
import type { PageText } from '#shared/text/page-text';
import { resize } from '../../imaging/resize';
import { pageMap } from '../geometry/page-map';
import { renderPage } from '../render';
import type { OpenPage } from '../workspace';
import { readText } from './index';
import { inReadingOrder } from './order';
import { withLinesReread } from './reread';

/** The range of the picture's area in pixels: from a Letter page at 250 dpi to one at 330. */
const READING_AREA = { min: 5.8e6, max: 10.2e6 };

/** Enlarging further only makes a blur larger. */
const MAX_ENLARGEMENT = 2.5;

/** The longest side in pixels, since Tesseract keeps coordinates in 16 bits. */
const MAX_SIDE = 30_000;

/** Renders the page afresh for reading, so that its filter and sliders do not change its text. */
export async function recognize({ source, recipe }: OpenPage, languages: readonly string[]): Promise<PageText> {
  const size = readingSize(pageMap(recipe, source.info).size);
  const rendered = async (filter: Filter): Promise<Raster> => {
    const plain: Recipe = { ...recipe, filter, brightness: 0, contrast: 0, sharpness: 0 };
    return (await renderPage(source, plain, longSide(size))).picture;
  };
  const gray = await rendered('gray');
  const wholePage = await readText(longSide(size) > longSide(gray) ? resize(gray, size) : gray, { languages });
  return inReadingOrder(await withLinesReread(wholePage, await rendered('original'), languages), size);
}

function readingSize({ width, height }: Size): Size {
  const scaleTo = (area: number): number => Math.sqrt(area / (width * height));
  const wanted = Math.min(Math.max(1, scaleTo(READING_AREA.min)), scaleTo(READING_AREA.max));
  const scale = Math.min(wanted, MAX_ENLARGEMENT, MAX_SIDE / Math.max(width, height));
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}
