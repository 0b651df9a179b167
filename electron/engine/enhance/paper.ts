import type { Raster } from '#shared/raster';
import { filled, lighter, subtract, type Mask } from '../kernels/arithmetic';
import { close, dilate } from '../kernels/basic';
import { LIGHT_CELL, spreadLight } from './light';
import { colouredPrint, enclosedPrint, printEdges } from './print';
import { maskOf, regionsOf, type Regions } from './regions';

/** A region at least this bright in every channel, beside the paper around it, is paper too: a table's cell, say. */
const AS_BRIGHT_AS_PAPER = 0.94;

/**
 * A region with a hard edge is a shadow, and not print, if it comes in from outside the page (this share of the page's
 * outline), lets some light through, is nearly neutral, and has an outline that is not mostly level and upright.
 */
const HARD_SHADOW = { outline: 0.02, darkest: 0.3, tint: 0.62, squareness: 0.5 };

/** Pixels. Light areas that lie this close between printed ones may be the light parts of a photograph. */
const PICTURE_GAP = 6;

/** Pixels. As wide as a hard shadow's edge. */
const EDGE_WIDTH = 3;

/** Pixels by which print darkens the paper beside it. */
const PRINT_BLUR = 2;

interface RegionFacts {
  /** Sums of the region's levels, and of the light's, in each channel. */
  levels: [number, number, number];
  light: [number, number, number];
  /** Pixels on the picture's outline. */
  outline: number;
  /** Pixels of its own border, and those of them on a level or upright stretch. */
  border: number;
  squareBorder: number;
}

type Kind = 'paper' | 'shadow' | 'print';

/**
 * Which pixels show the light that falls on bare paper, in a picture from which thin marks have been removed.
 * Light changes gradually and print abruptly, so paper is what can be reached from the largest bright region without
 * crossing an edge, and whatever else is as bright.
 */
export function findPaper(blank: Raster): Mask {
  const edges = printEdges(blank);
  const enclosed = lighter(enclosedPrint(blank), colouredPrint(blank));
  const regions = regionsOf(subtract(filled(edges, 255), lighter(edges, enclosed)));
  const kinds = classify(blank, regions);
  const where = (kind: Kind): Mask => maskOf(regions, (label) => kinds[label] === kind);

  const lit = kinds.includes('shadow') ? lighter(where('paper'), dilate(where('shadow'), EDGE_WIDTH)) : where('paper');
  const print = lighter(where('print'), enclosed);
  return subtract(lit, close(dilate(print, PRINT_BLUR), PICTURE_GAP));
}

function classify(blank: Raster, regions: Regions): Kind[] {
  const main = mainRegion(blank, regions);
  const light = spreadLight(blank, maskOf(regions, (label) => label === main).data);
  const outline = 2 * (blank.width + blank.height);
  return describe(blank, light, regions, main).map((facts, label) =>
    label === main ? 'paper' : kindOf(facts, outline),
  );
}

/** Brightness counts for more than area, so that a small sheet wins over a large dark desk. */
function mainRegion({ channels, data }: Raster, { labels, count }: Regions): number {
  const scores = new Float64Array(count);
  for (let pixel = 0; pixel < labels.length; pixel += 3) {
    const at = pixel * channels;
    const white = channels === 1 ? data[at] : Math.min(data[at], data[at + 1], data[at + 2]);
    scores[labels[pixel]] += white * white * white;
  }
  scores[0] = -1;
  return scores.reduce((best, score, label) => (score > scores[best] ? label : best), 0);
}

/** Pixels over which a border must keep its row or column to count as level or upright. */
const STRAIGHT_RUN = 6;

function describe(
  { width, height, channels, data }: Raster,
  light: Raster,
  { labels, count }: Regions,
  main: number,
): RegionFacts[] {
  const all = Array.from({ length: count }, (): RegionFacts => {
    return { levels: [1, 1, 1], light: [1, 1, 1], outline: 0, border: 0, squareBorder: 0 };
  });
  const next = channels === 3 ? 1 : 0;
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const label = labels[pixel];
      if (label === 0 || label === main) continue;
      const facts = all[label];
      const cell = Math.floor(y / LIGHT_CELL) * light.width + Math.floor(x / LIGHT_CELL);
      for (let channel = 0; channel < 3; channel++) {
        facts.levels[channel] += data[pixel * channels + channel * next];
        facts.light[channel] += light.data[cell * channels + channel * next];
      }
      if (x === 0 || y === 0 || x === width - 1 || y === height - 1) facts.outline++;
      else if (!labels[pixel - 1] || !labels[pixel + 1] || !labels[pixel - width] || !labels[pixel + width]) {
        facts.border++;
        if (runsSquare(labels, pixel, width)) facts.squareBorder++;
      }
    }
  }
  return all;
}

function runsSquare(labels: Int32Array, pixel: number, width: number): boolean {
  let outward = labels[pixel - 1] ? 1 : -1;
  if (labels[pixel + outward]) outward = labels[pixel - width] ? width : -width;
  const along = STRAIGHT_RUN * (Math.abs(outward) === 1 ? width : 1);
  const other = pixel + along + width < labels.length ? pixel + along : pixel - along;
  return labels[other] === labels[pixel] && labels[other + outward] === 0;
}

function kindOf(facts: RegionFacts, pageOutline: number): Kind {
  const ratios = facts.levels.map((level, channel) => level / facts.light[channel]);
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
  if (least >= AS_BRIGHT_AS_PAPER) return 'paper';
  const isShadow =
    facts.outline >= HARD_SHADOW.outline * pageOutline &&
    most >= HARD_SHADOW.darkest &&
    least / most >= HARD_SHADOW.tint &&
    facts.squareBorder <= HARD_SHADOW.squareness * facts.border;
  return isShadow ? 'shadow' : 'print';
}
