import type { Raster } from '#shared/maths/raster';
import { mean, median, quantile } from '#shared/maths/statistics';
import { luma } from '../../../imaging/channels';
import { crop } from '../../../imaging/crop';
import { not } from '../../../imaging/masks';
import { dilate } from '../../../imaging/morphology';

/** The rows of a strip that hold its own letters, with their points and commas, as shares of its height. */
const ROWS = { from: 0.25, to: 0.8 };

/** A column has ink if it is darker than the paper by this share of the line's usual contrast. */
const INK = 0.35;

/** Columns of a strip, from the first up to the second. */
export type Span = readonly [start: number, end: number];

export interface LineInk {
  /** How many levels its letters differ from their paper. */
  contrast: number;
  /** The runs of columns that have no ink. */
  gaps: Span[];
}

export function inkOf(strip: Raster): LineInk {
  const { width, height } = strip;
  const band = luma(crop(strip, [0, ROWS.from * height, width, (ROWS.to - ROWS.from) * height]));
  const onWhite = median(luma(strip).data) >= mean(band.data) ? band : not(band);
  const paper = dilate(onWhite, height >> 1, band.height).data;
  const depths = new Uint8Array(width);
  for (let at = 0; at < paper.length; at++) {
    depths[at % width] = Math.max(depths[at % width], paper[at] - onWhite.data[at]);
  }
  const contrast = quantile(depths, 0.9);
  const gaps: Span[] = [];
  for (let x = 0, start = 0; x <= width; x++) {
    if (x < width && depths[x] < INK * contrast) continue;
    if (x > start) gaps.push([start, x]);
    start = x + 1;
  }
  return { contrast, gaps };
}

/** Of the gaps that reach in between two columns. */
export function widestGap(gaps: readonly Span[], from: number, to: number): Span | undefined {
  const within = ([start, end]: Span): number => Math.min(end, to) - Math.max(start, from);
  return gaps
    .filter((gap) => within(gap) > 0)
    .sort((a, b) => within(b) - within(a))
    .at(0);
}
