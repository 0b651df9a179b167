import { longSide, shrinkToFit, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { luma } from '../../../imaging/channels';
import { close, erode } from '../../../imaging/morphology';
import { resize } from '../../../imaging/resize';
import { sideFor } from '../../resolution';

/**
 * Pixels on the long side of each layer of an A4 page: about 100 dpi for pictures and tints, and 30 for the colour of
 * ink. A longer page is no narrower for that, so it gets as many pixels in all.
 */
const [BACKGROUND_SIDE, INK_SIDE] = [1100, 330];

/** In pixels. A coarser page is enlarged up to twice before it is cut into ink and paper, or its letters turn ragged. */
const LEAST_MASK_SIDE = 2400;

/** Half the widest stroke, in background pixels. Anything wider needs no mask to look sharp. */
const STROKE_RADIUS = 5;

/** A pixel with less than this share of the light of the paper around it is ink. */
const INK_SHARE = 0.66;

/** On `white` paper, so is one with `ofPeak` of the darkness of the darkest stroke within `reach`, and `least` levels. */
const PALE_INK = { white: 240, ofPeak: 0.45, reach: 4, least: 14 };

/** Pixels around a stroke that are neither ink nor paper, and would smudge the background. */
const FRINGE = 2;

/** Mixed raster content: the ink's colour shows where the mask is 0, and the background everywhere else. */
interface Layers {
  mask: Raster;
  ink: Raster;
  background: Raster;
}

export function separateInk(page: Raster): Layers {
  const scale = Math.min(2, Math.max(1, sideFor(page, LEAST_MASK_SIDE) / longSide(page)));
  const picture = resize(page, { width: Math.round(page.width * scale), height: Math.round(page.height * scale) });
  const backgroundSize = shrinkToFit(picture, sideFor(page, BACKGROUND_SIDE));
  const mask = findInk(luma(picture), backgroundSize);
  return {
    mask,
    ink: averageWhere(picture, mask, 0, shrinkToFit(picture, sideFor(page, INK_SIDE))),
    background: averageWhere(picture, erode(mask, FRINGE), 255, backgroundSize),
  };
}

function findInk(gray: Raster, coarse: Size): Raster {
  const paper = resize(close(resize(gray, coarse), STROKE_RADIUS), gray).data;
  const darkest = erode(gray, PALE_INK.reach).data;
  const data = new Uint8Array(paper.length);
  for (let at = 0; at < data.length; at++) {
    const firm = (1 - INK_SHARE) * paper[at];
    const pale = Math.max(PALE_INK.least, PALE_INK.ofPeak * (paper[at] - darkest[at]));
    data[at] = paper[at] - gray.data[at] > (paper[at] < PALE_INK.white ? firm : Math.min(firm, pale)) ? 0 : 255;
  }
  return { ...gray, data };
}

/** Shrinks the picture using only the pixels where the mask has this level, and fills the gaps smoothly. */
function averageWhere(picture: Raster, mask: Raster, level: number, size: Size): Raster {
  const { channels } = picture;
  const sums = emptySums(size, channels);
  for (let y = 0, at = 0; y < picture.height; y++) {
    const row = Math.floor((y * size.height) / picture.height) * size.width;
    for (let x = 0; x < picture.width; x++, at++) {
      if (mask.data[at] !== level) continue;
      const cell = row + Math.floor((x * size.width) / picture.width);
      sums.counts[cell]++;
      for (let c = 0; c < channels; c++) sums.totals[cell * channels + c] += picture.data[at * channels + c];
    }
  }
  return { ...size, channels, data: means(sums, channels) };
}

interface Sums extends Size {
  totals: Float32Array;
  counts: Float32Array;
}

function emptySums({ width, height }: Size, channels: number): Sums {
  return {
    width,
    height,
    totals: new Float32Array(width * height * channels),
    counts: new Float32Array(width * height),
  };
}

/** An empty cell takes the mean of the next coarser grid. Nobody sees it, and smooth is what JPEG stores cheaply. */
function means({ width, height, totals, counts }: Sums, channels: number): Uint8Array {
  const coarse = emptySums({ width: Math.ceil(width / 2), height: Math.ceil(height / 2) }, channels);
  const parent = (cell: number): number => (Math.floor(cell / width) >> 1) * coarse.width + ((cell % width) >> 1);
  for (let cell = 0; cell < counts.length; cell++) {
    coarse.counts[parent(cell)] += counts[cell];
    for (let c = 0; c < channels; c++) coarse.totals[parent(cell) * channels + c] += totals[cell * channels + c];
  }
  const filling = counts.length > 1 ? means(coarse, channels) : new Uint8Array(channels);
  return new Uint8Array(totals.length).map((_, at) => {
    const cell = Math.floor(at / channels);
    return counts[cell] ? Math.round(totals[at] / counts[cell]) : filling[parent(cell) * channels + (at % channels)];
  });
}
