import type { Quad } from '#shared/maths/geometry';
import { invert, project, squareToQuad } from '#shared/maths/homography';
import { mean, median } from '#shared/maths/statistics';
import { atLeast, coverage } from '../kernels/arithmetic';
import { luma, shrinkTo } from '../kernels/basic';
import type { Source } from '../workspace';
import { levelAt, LIKELY, mapPrint, shareOf, withinOutline, type PrintMap } from './map';

/** The share of an outline that is not bare paper, from which it holds a picture. */
const PICTURE = 0.8;

/** Cells in the core of a line that make a word or two, and the level of the core map at which they count. */
const CAPTION = { cells: 12, level: 205 };

/** The share of a margin that is printed, at most. More than that is another document, or the grain of a desk. */
const MOST_PRINT = 0.05;

/** Whether the outline is that of a picture on a page: around it lies a light, bare margin with a caption. */
export async function isPlate(source: Source, outline: Quad, map: PrintMap): Promise<boolean> {
  if (coverage(atLeast(withinOutline(map.tone, map), LIKELY)) < PICTURE) return false;
  const whole = await mapPrint(source, { corners: null, alignment: null });
  const toOutline = invert(squareToQuad(outline));
  const margin = Array.from(whole.print.data, (_, cell) => shareOf(whole.print, cell)).filter((share) =>
    project(toOutline, whole.place.toOriginal(share)).some((part) => part < 0 || part > 1),
  );
  const gray = luma(shrinkTo(whole.picture, whole.print));
  const picture = luma(withinOutline(shrinkTo(map.picture, map.print), map));
  return (
    median(margin.map((share) => levelAt(gray, share))) > median([...picture.data]) &&
    mean(margin.map((share) => Number(levelAt(whole.print, share) >= LIKELY))) <= MOST_PRINT &&
    margin.filter((share) => levelAt(whole.core, share) >= CAPTION.level).length >= CAPTION.cells
  );
}
