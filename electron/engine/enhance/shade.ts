import type { Raster } from '#shared/maths/raster';
import { subtract } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { touching } from '../../imaging/components';
import { and, coverage, darkerBy, not, or, threshold, type Gap, type Mask } from '../../imaging/masks';
import { close, dilate, erode } from '../../imaging/morphology';
import { hueOf } from './colour';
import { lightOn } from './light';
import type { SharpEdges } from './sharp-edges';

/** Levels of the tone map: plain paper is under the first, any sharp edge is printed from the second, and all from the third. */
const TONE = { paper: 60, edged: 215, never: 245 };

/** Pixels: half the width of a sharp edge's mask. */
const EDGE_WIDTH = 3;

/** By how much a shadow can change the paper's hue, and its brightness. */
const MOST_TINGE: Gap = { share: 0.18, levels: 4 };
const DEEPEST: Gap = { share: 0.75, levels: 0 };

/** The share of a sheet that the shadow of a hand or a phone covers, at most. */
const MOST_CAST = 0.25;

/**
 * Paper under any light. The tone map can take a deep shadow for a picture, but light changes gradually and print
 * abruptly, so what can be reached from plain paper without crossing a printed edge is paper too.
 */
export function paperAndShade(blank: Raster, tone: Raster, edges: SharpEdges, sheet: Mask): Mask {
  const plain = erode(not(threshold(tone, TONE.paper)), 2);
  if (!plain.data.includes(255)) return plain;
  const paper = lightOn(blank, plain);
  const barriers = [
    edges.square,
    and(edges.all, dilate(threshold(tone, TONE.edged), 2)),
    darkerBy(hueOf(blank), hueOf(paper), MOST_TINGE),
    darkerBy(luma(blank), luma(paper), DEEPEST),
    withoutCastShadows(threshold(tone, TONE.never), sheet),
  ];
  const reached = touching(not(barriers.reduce(or)), plain);
  // The square bits of a shadow's own edge are shade as well.
  return or(reached, and(close(reached, EDGE_WIDTH), edges.all));
}

/** A shadow with fingers looks like a picture, but it comes in over the sheet's edge and leaves most of it bare. */
function withoutCastShadows(pictures: Mask, sheet: Mask): Mask {
  const onSheet = and(pictures, sheet);
  if (coverage(onSheet) > MOST_CAST * coverage(sheet)) return pictures;
  return subtract(pictures, touching(onSheet, subtract(sheet, erode(sheet, EDGE_WIDTH))));
}
