import { distance } from '#shared/maths/geometry';
import type { PageInfo } from '#shared/page/original';
import { likelyFocalLength } from '#shared/page/paper';
import type { Recipe } from '#shared/page/recipe';
import type { ScanOptions } from '#shared/page/scan-options';
import { isCropped, pageMap } from '../geometry/page-map';
import { fringeOf } from '../ink/fringe';
import type { InkMap } from '../ink/map';
import { traceEdges } from './curve/edges';
import { fitCurve } from './curve/fit-curve';
import type { Lens } from './curve/widths';
import { measureSkew } from './measure/skew';
import type { MeasuredSheet } from './measured-sheet';

export type Straightening = Pick<ScanOptions, 'deskew' | 'dewarp'>;

/**
 * Degrees. Less skew than the least is not worth blurring a scan for. A cropped sheet is square with its own edges
 * already, so text that slopes more than the most was meant to.
 */
const SKEW = { whole: { least: 0.1, most: Infinity }, cropped: { least: 0.2, most: 5 } };

/** Of the page: the paper left beyond print that would have been pushed off, and the most room that is ever added. */
const MARGIN = { clearance: 0.006, most: 0.25 };

const DEWARP_NOTES = {
  'few-lines': 'The page was not flattened: it has too few lines of text to show its curve.',
  flat: 'The page was not flattened: its lines of text are straight already.',
  'poor-fit': 'The page was not flattened: no curve fits its lines of text well.',
};

/** Gives a recipe that has neither a curve, or else a skew. The notes say why a page was not flattened. */
export function straighten(
  recipe: Recipe,
  measured: MeasuredSheet,
  print: InkMap,
  info: PageInfo,
  { deskew, dewarp }: Straightening,
): { recipe: Recipe; notes: string[] } {
  const cropped = isCropped(recipe.corners, info);
  const fit = dewarp ? fitCurve(measured, cropped ? traceEdges(measured, info) : null, lensOf(measured, info)) : null;
  const flattened = fit && 'curve' in fit && keepingInk({ ...recipe, curve: fit.curve }, print, info);
  if (flattened) return { recipe: flattened, notes: [] };

  const notes = fit ? [DEWARP_NOTES['refusal' in fit ? fit.refusal : 'poor-fit']] : [];
  const { least, most } = cropped ? SKEW.cropped : SKEW.whole;
  const skew = deskew ? measureSkew(measured, least) : 0;
  const levelled = skew !== 0 && Math.abs(skew) <= most && keepingInk({ ...recipe, skew }, print, info);
  return { recipe: levelled || recipe, notes };
}

function lensOf({ gray, map }: MeasuredSheet, info: PageInfo): Lens {
  const scale = gray.height / distance(map.toOriginal([0.5, 0]), map.toOriginal([0.5, 1]));
  const [across] = map.toPage([info.width / 2, info.height / 2]);
  return { focalLength: scale * likelyFocalLength(info), axis: across * gray.width };
}

/** The recipe with room for all the print that it would push off the page, or null if there cannot be so much. */
function keepingInk(recipe: Recipe, print: InkMap, info: PageInfo): Recipe | null {
  const { toPage } = pageMap(recipe, info);
  const places = fringeOf(print).flatMap((pixel) => toPage(pixel));
  const overhang = Math.max(0, ...places.map((share) => Math.abs(share - 0.5) - 0.5));
  const margin = overhang > 0 ? Number((overhang + MARGIN.clearance).toFixed(3)) : 0;
  return margin <= MARGIN.most ? { ...recipe, margin } : null;
}
