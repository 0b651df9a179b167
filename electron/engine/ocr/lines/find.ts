import type { Point, Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { median, sum, weightedMedian } from '#shared/maths/statistics';
import { labelComponents } from '../../../imaging/components';
import { threshold } from '../../../imaging/masks';
import { resize } from '../../../imaging/resize';
import { readingSize, runLinesModel, toLineMaps } from '../../ink/models';
import { joinBroken } from './join';
import { lengthOf, lineThrough, type Line } from './line';
import { loneDigits } from './lone-digits';

/** The range of text heights, in pixels, at which the model separates lines best, and the height to rescale to. */
const BEST_HEIGHT = { min: 7.5, aim: 9, max: 13 };

/** The model's input has at most so many pixels, and its sides are multiples of the step. */
const [MAX_VIEW_PIXELS, SIDE_STEP] = [4e6, 16];

/** The threshold on the model's map of line cores. */
const ON_LINE = 128;

/** A heading is over `height` times the usual line height. It is sought in a view that is `reduction` times smaller. */
const HEADING = { height: 2, reduction: 4, minLength: 2.5 };

export interface FoundLines {
  /** None if most of the page's writing runs down. */
  across: Line[];
  /** Labels on their side, vertical writing, and columns of lone digits, which are also among those across. */
  down: Line[];
}

export async function findLines(page: Raster): Promise<FoundLines> {
  const { view, found } = await findAtBestScale(page);
  const usual = usualHeight(found);
  const lengthWhere = (down: boolean): number => sum(found.filter(({ runsDown }) => runsDown === down).map(lengthOf));
  const down = joinBroken(found.filter(({ runsDown }) => runsDown));
  if (usual === 0 || lengthWhere(true) > lengthWhere(false)) return { across: [], down };
  const parts = found.flatMap((line) => (line.runsDown ? loneDigits(page, line, usual) : line));
  const headings = (await findAt(page, scaled(view, 1 / HEADING.reduction))).filter(
    (line) => !line.runsDown && line.height > HEADING.height * usual && lengthOf(line) > HEADING.minLength,
  );
  const lines = joinBroken(parts);
  const missed = joinBroken(headings).filter((heading) => !isFound(heading, lines));
  const isFragment = (line: Line): boolean =>
    missed.some((heading) => liesOn(line, heading) && line.height > heading.height / HEADING.height);
  return { across: [...lines.filter((line) => !isFragment(line)), ...missed], down };
}

/** Runs the model once to measure the text's height, and again if another scale suits it better. */
async function findAtBestScale(page: Raster): Promise<{ view: Size; found: Line[] }> {
  const first = readingSize(page);
  const found = await findAt(page, first);
  const usual = (usualHeight(found) * first.height) / page.height;
  if (usual === 0 || (usual >= BEST_HEIGHT.min && usual <= BEST_HEIGHT.max)) return { view: first, found };
  const view = scaled(
    first,
    Math.min(BEST_HEIGHT.aim / usual, Math.sqrt(MAX_VIEW_PIXELS / (first.width * first.height))),
  );
  return { view, found: await findAt(page, view) };
}

function scaled({ width, height }: Size, scale: number): Size {
  const side = (pixels: number): number => SIDE_STEP * Math.ceil((pixels * scale) / SIDE_STEP);
  return { width: side(width), height: side(height) };
}

/** The median height of the horizontal lines, weighted by length. 0 if there are none. */
export function usualHeight(lines: readonly Line[]): number {
  const across = lines.filter(({ runsDown }) => !runsDown);
  return weightedMedian(across.map(({ start, end, height }) => ({ value: height, weight: end - start }))) ?? 0;
}

/** Whether the finer scale already covers it, with the heading itself or with small text that only looked like one. */
function isFound(heading: Line, lines: readonly Line[]): boolean {
  const own = lines.filter((line) => liesOn(line, heading) && lengthOf(line) > HEADING.minLength);
  return sum(own.map(({ start, end }) => end - start)) > 0.3 * (heading.end - heading.start);
}

function liesOn(line: Line, heading: Line): boolean {
  const x = (line.start + line.end) / 2;
  return (
    x > heading.start && x < heading.end && Math.abs(line.middleAt(x) - heading.middleAt(x)) < 0.6 * heading.height
  );
}

async function findAt(page: Raster, view: Size): Promise<Line[]> {
  const { core, ink, lineAt } = toLineMaps(await runLinesModel(resize(page, view)));
  return coresOf(core).map((cells) => {
    const heights = cells.map(([x, y]) => lineAt((y >> 1) * ink.width + (x >> 1)).height);
    const points = cells.map(([x, y]): Point => [
      ((x + 0.5) * page.width) / core.width,
      ((y + 0.5) * page.height) / core.height,
    ]);
    return lineThrough(points, (median(heights) * page.height) / view.height);
  });
}

/** The cells of each connected component of the core map. */
function coresOf(core: Raster): Point[][] {
  const { labels, count } = labelComponents(threshold(core, ON_LINE));
  const cores = Array.from({ length: count - 1 }, (): Point[] => []);
  labels.forEach((label, cell) => {
    if (label > 0) cores[label - 1].push([cell % core.width, Math.floor(cell / core.width)]);
  });
  return cores;
}
