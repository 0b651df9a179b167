import type { Raster } from '#shared/maths/raster';
import { luma } from '../../imaging/channels';
import { touching } from '../../imaging/components';
import { and, andNot, coverage, darkerBy, not, or, threshold, type Gap, type Mask } from '../../imaging/masks';
import { close, dilate, erode } from '../../imaging/morphology';
import { hueOf } from './colour';
import { inpaint } from './light';
import type { SharpEdges } from './sharp-edges';

/** Tone map levels. Under `paper` is plain paper; a sharp edge stops the fill from `edged`, anything from `never`. */
const TONE = { paper: 60, edged: 215, never: 245 };

/** Half the width of a sharp edge's mask, in pixels. */
const EDGE_WIDTH = 3;

/** By how much a shadow can change the paper's hue, and its brightness. */
export const MOST_HUE_SHIFT: Gap = { share: 0.18, levels: 4 };
const DEEPEST_SHADOW: Gap = { share: 0.75, levels: 0 };

/** The share of a sheet that the shadow of a hand or a phone covers, at most. */
const MOST_CAST = 0.25;

/**
 * Paper, lit or in shadow, by a flood fill from plain paper that stops at printed edges. The tone map can take a deep
 * shadow for a picture, but light changes gradually and ink abruptly.
 */
export function paperAndShade(background: Raster, tone: Raster, edges: SharpEdges, sheet: Mask): Mask {
  const plain = erode(not(threshold(tone, TONE.paper)), 2);
  if (!plain.data.includes(255)) return plain;
  const paper = inpaint(background, plain);
  const barriers = [
    edges.axisAligned,
    and(edges.all, dilate(threshold(tone, TONE.edged), 2)),
    darkerBy(hueOf(background), hueOf(paper), MOST_HUE_SHIFT),
    darkerBy(luma(background), luma(paper), DEEPEST_SHADOW),
    withoutCastShadows(threshold(tone, TONE.never), sheet),
  ];
  const reached = touching(not(barriers.reduce(or)), plain);
  // Parts of a shadow's own edge are axis-aligned and stop the fill, so close over them.
  return or(reached, and(close(reached, EDGE_WIDTH), edges.all));
}

/** A hand's shadow looks like a picture, but it comes in over the sheet's edge and leaves most of the sheet bare. */
function withoutCastShadows(pictures: Mask, sheet: Mask): Mask {
  const onSheet = and(pictures, sheet);
  if (coverage(onSheet) > MOST_CAST * coverage(sheet)) return pictures;
  return andNot(pictures, touching(onSheet, andNot(sheet, erode(sheet, EDGE_WIDTH))));
}
