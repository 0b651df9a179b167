import type { Quad } from '#shared/maths/geometry';
import { invert, project, squareToQuad } from '#shared/maths/homography';
import { mean, median } from '#shared/maths/statistics';
import { levelAt, shareOf } from '../../imaging/cells';
import { luma } from '../../imaging/channels';
import { coverage, threshold } from '../../imaging/masks';
import { resize } from '../../imaging/resize';
import { LIKELY, mapInk, withinOutline, type InkMap } from '../ink/map';
import type { Source } from '../workspace';

/** An outline holds a picture if at least this share of it is not bare paper. */
const PICTURE = 0.8;

/** A caption is a word or two: this many cells of the core map, at this level or above. */
const CAPTION = { cells: 12, level: 205 };

/** The largest share of the margin that may be ink. More is another document, or the grain of a desk. */
const MOST_INK = 0.05;

/** Whether the outline is that of a picture on a page: around it lies a light, bare margin with a caption. */
export async function isPlate(source: Source, outline: Quad, map: InkMap): Promise<boolean> {
  if (coverage(threshold(withinOutline(map.tone, map), LIKELY)) < PICTURE) return false;
  const whole = await mapInk(source, { corners: null, alignment: null });
  const toOutline = invert(squareToQuad(outline));
  const margin = Array.from(whole.ink.data, (_, cell) => shareOf(whole.ink, cell)).filter((share) =>
    project(toOutline, whole.place.toOriginal(share)).some((part) => part < 0 || part > 1),
  );
  const gray = luma(resize(whole.picture, whole.ink));
  const picture = luma(withinOutline(resize(map.picture, map.ink), map));
  return (
    median(margin.map((share) => levelAt(gray, share))) > median([...picture.data]) &&
    mean(margin.map((share) => Number(levelAt(whole.ink, share) >= LIKELY))) <= MOST_INK &&
    margin.filter((share) => levelAt(whole.core, share) >= CAPTION.level).length >= CAPTION.cells
  );
}
