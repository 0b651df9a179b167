import type { Raster } from '#shared/maths/raster';
import { countIn, labelComponents, maskOf, meanIn } from '../../imaging/components';
import { and, andNot, not, threshold, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import type { InkMap } from '../ink/map';
import { wellInside } from './patches';
import type { SharpEdges } from './sharp-edges';

/** Levels of the bare map: the least that a stain has on average, and the least of any part of it. */
const BARE = { usual: 190, least: 90 };

/** In pixels of the survey: the rim of the sheet, where the desk blurs into it, and how far off an outline may be. */
const RIM = 6;
const SLACK = 4;

/** A band that is printed off the page has a ruled edge along at least this share of its outline. */
const RULED = 0.3;

/** A blotch stays under this level of the tone map on average, and under this share of it is panels. */
const BLOTCH = { tone: 110, panels: 0.3 };

/**
 * The deep shadows, lamplight and browning that the tone map takes for print. They come in over the sheet's edge, have
 * no ruled outline, and are bare paper to the light model. A patch goes whole or stays whole, so a picture gets no holes.
 */
export function castShade(suspects: Mask, { axisAligned }: SharpEdges, bare: Raster, map: InkMap): Mask {
  const inside = wellInside(suspects, map, RIM);
  const patches = and(suspects, inside);
  const regions = labelComponents(patches);
  const outlines = and(patches, dilate(andNot(inside, suspects), 1));
  const [atRim, lengths, ruled] = [not(erode(inside, 1)), outlines, and(outlines, dilate(axisAligned, SLACK))].map(
    (mask) => countIn(regions, mask),
  );
  const usual = meanIn(regions, bare);
  const shade = maskOf(
    regions,
    (label) => atRim[label] > 0 && usual[label] >= BARE.usual && ruled[label] <= RULED * lengths[label],
  );
  return and(dilate(shade, RIM), threshold(bare, BARE.least));
}

/** Foxing, damp, creases and clumps of heavy type: patches that both models take for bare paper. */
export function blotchesAmong(patches: Mask, panels: Mask, tone: Raster, bare: Raster): Mask {
  const regions = labelComponents(patches);
  const [toned, usual, boxed] = [tone, bare, panels].map((layer) => meanIn(regions, layer));
  return maskOf(
    regions,
    (label) => usual[label] >= BARE.usual && toned[label] < BLOTCH.tone && boxed[label] < 255 * BLOTCH.panels,
  );
}
