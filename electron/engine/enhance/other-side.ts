import type { Raster } from '#shared/maths/raster';
import { median, sum } from '#shared/maths/statistics';
import { filled } from '../../imaging/arithmetic';
import { cellsOf, maskOfCells } from '../../imaging/cells';
import { luma } from '../../imaging/channels';
import { labelComponents } from '../../imaging/components';
import { and, andNot, or, threshold, type Mask } from '../../imaging/masks';
import { dilate } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { outlineMask, type InkMap } from '../ink/map';
import { stripAt } from '../ink/strips';
import { bundledNetwork, type Network } from '../network';
import type { Source } from '../workspace';

// Print that shows through is as pale and as soft as pencil. What tells them apart is that it is mirrored.

/** In levels of darkness. Paper lets no darker print through. */
const FAINT = 72;

/** In cells of the core map: a word or two. */
const SHORTEST_LINE = 24;

const MOST_LINES = 60;

/** How many strips are read: for a first glance, for the page, and at most for a line, of which each has so many cells. */
const STRIPS = { glance: 3, page: 12, line: 3 };
const STRIP_CELLS = 60;

/** The log-odds from which the page has mirrored print, and from which one line is mirrored, or plainly not. */
const ODDS = { page: 4, mirrored: 1.5, rightWay: -1.5 };

/** The chance that a strip is misread however sure the model is. */
const ERROR_FLOOR = 0.01;

/** In cells of the ink map: how far letters reach from the core of their line. */
const LINE_REACH = 3;

/** A mark this many times as dark as the usual show-through is on this side. */
const STANDS_OUT = 1.5;

/** In the ink map's cells. */
export interface OtherSide {
  /** Faint writing that may be the other side's, and must not be deepened. */
  suspect: Mask;
  /** That which plainly is. */
  sure: Mask;
}

const known = new WeakMap<Raster, Promise<OtherSide>>();

/** `darkness` is the survey's. Cached for as long as that lives. */
export function otherSide(source: Source, map: InkMap, darkness: Raster): Promise<OtherSide> {
  const found = known.get(darkness) ?? findOtherSide(source, map, luma(darkness));
  known.set(darkness, found);
  return found;
}

export function noOtherSide({ ink }: InkMap): OtherSide {
  return { suspect: filled(ink, 0), sure: filled(ink, 0) };
}

async function findOtherSide(source: Source, map: InkMap, darkness: Raster): Promise<OtherSide> {
  const firm = dilate(threshold(darkness, FAINT), 1);
  const cores = and(threshold(map.core, 128), outlineMask(map.core, map));
  const nearFirm = threshold(resize(firm, cores, 'smooth'), 128);
  const faintLines = linesIn(andNot(cores, nearFirm)).slice(0, MOST_LINES);
  if (faintLines.length === 0) return noOtherSide(map);

  const [original, network] = [await source.pixels(), await bundledNetwork('upright')];
  const readAt = (cells: readonly number[]): number =>
    oddsOfMirror(
      network,
      cells.map((cell) => stripAt(original, map, cell).picture),
    );
  const readPage = (lines: readonly number[][], strips: number): number => readAt(spreadOver(lines.flat(), strips));
  // Most pages are cleared by a glance.
  if (readPage(faintLines, STRIPS.glance) <= 0 || readPage(faintLines, STRIPS.page) < ODDS.page)
    return noOtherSide(map);

  const odds = faintLines.map((line) =>
    readAt(spreadOver(line, Math.min(STRIPS.line, Math.ceil(line.length / STRIP_CELLS)))),
  );
  const linesWhere = (test: (own: number) => boolean): Mask =>
    threshold(resize(maskOfCells(cores, faintLines.filter((_, line) => test(odds[line])).flat()), darkness), 1);
  const mirrored = linesWhere((own) => own >= ODDS.mirrored);
  const [front, doubtful] = [linesWhere((own) => own <= ODDS.rightWay), linesWhere((own) => own < ODDS.mirrored)];
  const usual = median(cellsOf(or(mirrored, doubtful)).map((cell) => darkness.data[cell]));
  const darker = dilate(threshold(darkness, STANDS_OUT * usual), 1);
  const suspect = andNot(threshold(map.ink, 1), or(darker, dilate(front, LINE_REACH)));
  // With nothing that reads the right way, it may be the photo that is mirrored.
  if (readPage(linesIn(and(cores, nearFirm)), STRIPS.page) > ODDS.rightWay) return { ...noOtherSide(map), suspect };
  return { suspect, sure: andNot(dilate(mirrored, LINE_REACH), or(darker, dilate(doubtful, LINE_REACH - 1))) };
}

/** The cells of each line, longest first. */
function linesIn(cores: Mask): number[][] {
  if (!cores.data.includes(255)) return [];
  const { labels, count } = labelComponents(cores, 8);
  const lines = Array.from({ length: count }, (): number[] => []);
  for (const cell of cellsOf(cores)) lines[labels[cell]].push(cell);
  const along = (cell: number): number => (cell % cores.width) + Math.floor(cell / cores.width);
  return lines
    .filter(({ length }) => length >= SHORTEST_LINE)
    .sort((a, b) => b.length - a.length)
    .map((line) => line.sort((a, b) => along(a) - along(b)));
}

function spreadOver<Item>(items: readonly Item[], most: number): Item[] {
  const length = Math.min(most, items.length);
  return Array.from({ length }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / length)]);
}

/**
 * The log-odds that strips are mirrored. The upright model is surer of real letters than of their reflections, so the
 * strips are shown to it in all four ways, and the best reading with a mirror is set against the best without.
 */
function oddsOfMirror(network: Network, strips: readonly Raster[]): number {
  const readings = strips.map((strip) => {
    const mirrored = strip.data.slice();
    for (let row = 0; row < mirrored.length; row += strip.width) mirrored.subarray(row, row + strip.width).reverse();
    return [strip.data, strip.data.toReversed(), mirrored, mirrored.toReversed()].map((data) => {
      const [upright] = network({ ...strip, data });
      return Math.log((upright + ERROR_FLOOR) / (1 - upright + ERROR_FLOOR));
    });
  });
  const [asCut, turned, ...inMirror] = [0, 1, 2, 3].map((way) => sum(readings.map((odds) => odds[way])));
  return Math.max(...inMirror) - Math.max(asCut, turned);
}
