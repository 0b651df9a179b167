import { distance } from '#shared/maths/geometry';
import type { PageInfo } from '#shared/page/original';
import { likelyFocalLength } from '#shared/page/paper';
import type { Recipe } from '#shared/page/recipe';
import type { ScanOptions } from '#shared/page/scan-options';
import { isCropped, pageMap } from '../geometry/page-map';
import { outermostInk } from '../ink/extent';
import type { InkMap } from '../ink/map';
import { traceEdges } from './curve/edges';
import { fitCurve } from './curve/fit-curve';
import type { Lens } from './curve/widths';
import { measureSkew } from './measure/skew';
import type { MeasuredSheet } from './measured-sheet';

export type Straightening = Pick<ScanOptions, 'deskew' | 'dewarp'>;

/** In degrees. Under `least` is not worth the blur. On a cropped sheet, text that slopes over `most` is meant to. */
const SKEW = { whole: { least: 0.1, most: Infinity }, cropped: { least: 0.2, most: 5 } };

/** As shares of the page: the clearance beyond the outermost ink, and the widest margin that is ever added. */
const MARGIN = { clearance: 0.006, most: 0.25 };

const DEWARP_NOTES = {
  'few-lines': 'The page was not flattened: it has too few lines of text to show its curve.',
  flat: 'The page was not flattened: its lines of text are straight already.',
  'poor-fit': 'The page was not flattened: no curve fits its lines of text well.',
};

/** Adds a curve to the recipe or, failing that, a skew. The notes say why a page was not flattened. */
export function straighten(
  recipe: Recipe,
  measured: MeasuredSheet,
  inkMap: InkMap,
  info: PageInfo,
  { deskew, dewarp }: Straightening,
): { recipe: Recipe; notes: string[] } {
  const cropped = isCropped(recipe.corners, info);
  const fit = dewarp ? fitCurve(measured, cropped ? traceEdges(measured, info) : null, lensOf(measured, info)) : null;
  const flattened = fit && 'curve' in fit && withRoomForInk({ ...recipe, curve: fit.curve }, inkMap, info);
  if (flattened) return { recipe: flattened, notes: [] };

  const notes = fit ? [DEWARP_NOTES['refusal' in fit ? fit.refusal : 'poor-fit']] : [];
  const { least, most } = cropped ? SKEW.cropped : SKEW.whole;
  const skew = deskew ? measureSkew(measured, least) : 0;
  const levelled = skew !== 0 && Math.abs(skew) <= most && withRoomForInk({ ...recipe, skew }, inkMap, info);
  return { recipe: levelled || recipe, notes };
}

function lensOf({ gray, map }: MeasuredSheet, info: PageInfo): Lens {
  const scale = gray.height / distance(map.toOriginal([0.5, 0]), map.toOriginal([0.5, 1]));
  const [across] = map.toPage([info.width / 2, info.height / 2]);
  return { focalLength: scale * likelyFocalLength(info), axis: across * gray.width };
}

/** Adds the margin that keeps all ink on the page. Null if that would take more than `MARGIN.most`. */
function withRoomForInk(recipe: Recipe, inkMap: InkMap, info: PageInfo): Recipe | null {
  const { toPage } = pageMap(recipe, info);
  const places = outermostInk(inkMap).flatMap((pixel) => toPage(pixel));
  const overhang = Math.max(0, ...places.map((share) => Math.abs(share - 0.5) - 0.5));
  const margin = overhang > 0 ? Number((overhang + MARGIN.clearance).toFixed(3)) : 0;
  return margin <= MARGIN.most ? { ...recipe, margin } : null;
}
