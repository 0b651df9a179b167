import { boxCorners } from '#shared/geometry';
import type { PageInfo } from '#shared/original';
import type { Recipe } from '#shared/recipe';
import type { ScanOptions } from '#shared/scan-options';
import { EDGE_REACH, traceEdges } from '../rectify/curve/edges';
import { fitCurve } from '../rectify/curve/fit-curve';
import { measureSkew } from '../rectify/measure/skew';
import { isCropped, pageMap } from '../rectify/page-map';
import type { View } from './view';

export type Straightening = Pick<ScanOptions, 'deskew' | 'dewarp'>;

/**
 * Degrees. Less skew than the least is not worth blurring a scan for. A cropped sheet is square with its own edges
 * already, so text that slopes more than the most was meant to.
 */
const SKEW = { whole: { least: 0.1, most: Infinity }, cropped: { least: 0.2, most: 5 } };

/** Of the page: the paper left beyond a glyph that would have been pushed off, and the most room that is ever added. */
const MARGIN = { clearance: 0.01, most: 0.25 };

const DEWARP_NOTES = {
  'few-lines': 'The page was not flattened: it has too few lines of text to show its curve.',
  flat: 'The page was not flattened: its lines of text are straight already.',
  'poor-fit': 'The page was not flattened: no curve fits its lines of text well.',
};

/** Gives a recipe that has neither a curve, or else a skew, as measured on a view in which its lines run across. */
export function straighten(
  recipe: Recipe,
  view: View,
  info: PageInfo,
  { deskew, dewarp }: Straightening,
): { recipe: Recipe; notes: string[] } {
  const cropped = isCropped(recipe.corners, info);
  const fit = dewarp ? fitCurve(view.ink, view.turns, cropped ? traceEdges(view.surround(EDGE_REACH)) : null) : null;
  if (fit && 'curve' in fit) return { recipe: withMargin({ ...recipe, curve: fit.curve }, view, info), notes: [] };

  const notes = fit ? [DEWARP_NOTES[fit.refusal]] : [];
  const { least, most } = cropped ? SKEW.cropped : SKEW.whole;
  const skew = deskew ? measureSkew(view.ink, least) : 0;
  return { recipe: skew !== 0 && Math.abs(skew) <= most ? withMargin({ ...recipe, skew }, view, info) : recipe, notes };
}

/** Adds room if the recipe would push glyphs off the page. Specks, and scraps of desk at the edge, may go. */
function withMargin(recipe: Recipe, { ink, gray, map }: View, info: PageInfo): Recipe {
  const { toPage } = pageMap(recipe, info);
  let overhang = 0;
  for (const box of ink.glyphs) {
    const [first, , last] = boxCorners(box);
    const fromEdge = Math.min(...first, gray.width - last[0], gray.height - last[1]);
    if (box[3] < 0.8 * ink.glyphHeight || fromEdge < ink.glyphHeight) continue;
    for (const [x, y] of [first, last]) {
      const [across, down] = toPage(map.toOriginal([x / gray.width, y / gray.height]));
      overhang = Math.max(overhang, -across, across - 1, -down, down - 1);
    }
  }
  const margin = overhang > 0 ? Math.min(MARGIN.most, Number((overhang + MARGIN.clearance).toFixed(3))) : 0;
  return { ...recipe, margin };
}
