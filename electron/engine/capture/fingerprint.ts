import type { Fingerprint } from '#shared/capture/measurement';
import type { Point, Quad } from '#shared/maths/geometry';
import { project, squareToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { mean } from '#shared/maths/statistics';
import { luma } from '../../imaging/channels';
import { channelPercentiles, histogramOf, percentile } from '../../imaging/histogram';
import { close } from '../../imaging/morphology';
import { remap, sampleMap } from '../../imaging/remap';
import { resize } from '../../imaging/resize';

/** The ink map is this many pixels square, about what a page spans in a live frame. */
export const INK_SIDE = 288;

/** The tone and cover maps have one cell for this many ink pixels each way. */
export const TONE_CELL = 6;
export const TONE_SIDE = INK_SIDE / TONE_CELL;

/** The tone of bare paper. */
export const PAPER_TONE = 200;

/** Ink pixels left out on each side, where the desk shows whenever a corner is a little off. */
const TRIM = 8;

/** Ink pixels: anything dark and narrower is ink; anything wider is a shadow, a hand or a picture. */
const WIDEST_STROKE = 13;

/** Grey levels. Dividing by less would turn the noise in dark parts into ink. */
const DIMMEST = 80;

/** Most of a page is paper, so the level that this share of it stays under is the paper's. */
const PAPER_QUANTILE = 0.7;

/** Skin of any tone reflects at least this much more red than green, against the paper in the same light. */
const SKIN_REDNESS = 1.14;

/** Of the paper's level: a sleeve or a glove, and darker than a shadow gets. */
const OPAQUE = 0.3;

/** A cell this bright is burnt out, which is glare unless the paper is about that bright everywhere. */
const BURNT = 251;
const GLARE_HEADROOM = 12;

export interface Appearance {
  fingerprint: Fingerprint;
  brightness: number;
  glare: number;
  cover: number;
}

/** Flattens the page, and parts what is printed on it from how it is lit and what lies over it. */
export function lookAtPage(frame: Raster, corners: Quad): Appearance {
  const gray = flattened(luma(frame), corners, INK_SIDE);
  const paper = close(gray, WIDEST_STROKE >> 1);
  const levels = cellsOf(paper).data;
  const level = Math.max(1, percentile(histogramOf(levels), PAPER_QUANTILE));
  const tone = levels.map((cell) => Math.min(255, (cell * PAPER_TONE) / level));
  const burnt = level < BURNT - GLARE_HEADROOM ? cellsOf(gray).data.filter((cell) => cell >= BURNT).length : 0;
  const colours = cellsOf(flattened(frame, corners, INK_SIDE / 2));
  const covered = coveredCells(colours.data, channelPercentiles(colours, PAPER_QUANTILE));
  return {
    fingerprint: { corners, ink: inkOf(gray.data, paper.data), tone, covered },
    brightness: level / 255,
    glare: burnt / tone.length,
    cover: mean(covered),
  };
}

/** Through the softest filter, so that print looks alike wherever it falls between the camera's pixels. */
function flattened(picture: Raster, corners: Quad, side: number): Raster {
  const toFrame = squareToQuad(corners);
  const trimmed = (share: number): number => (TRIM + share * INK_SIDE) / (INK_SIDE + 2 * TRIM);
  const place = ([x, y]: Point): Point => project(toFrame, [trimmed(x), trimmed(y)]);
  return remap(picture, sampleMap({ width: side, height: side }, place), 2);
}

/** The share of the light that ink takes from the paper around it, which no shadow or exposure changes. */
function inkOf(gray: Uint8Array, paper: Uint8Array): Uint8Array {
  const ink = new Uint8Array(gray.length);
  for (let at = 0; at < ink.length; at++) ink[at] = (255 * (paper[at] - gray[at])) / Math.max(paper[at], DIMMEST);
  return ink;
}

function cellsOf(picture: Raster): Raster {
  return resize(picture, { width: TONE_SIDE, height: TONE_SIDE });
}

/** 1 for each cell of skin or sleeve that reaches in from the page's edge. */
function coveredCells(colours: Uint8Array, [paperRed, paperGreen, paperBlue]: number[]): Uint8Array {
  const isHand = (cell: number): boolean => {
    const red = colours[3 * cell] / paperRed;
    const green = colours[3 * cell + 1] / paperGreen;
    const blue = colours[3 * cell + 2] / paperBlue;
    return Math.max(red, green, blue) < OPAQUE || (red > SKIN_REDNESS * green && red > SKIN_REDNESS * blue);
  };
  const covered = new Uint8Array(TONE_SIDE ** 2);
  const last = TONE_SIDE - 1;
  const queue = Array.from({ length: TONE_SIDE }, (_, n) => [
    n,
    last * TONE_SIDE + n,
    n * TONE_SIDE,
    n * TONE_SIDE + last,
  ]).flat();
  for (const cell of queue) {
    if (cell < 0 || cell >= covered.length || covered[cell] || !isHand(cell)) continue;
    covered[cell] = 1;
    queue.push(cell - 1, cell + 1, cell - TONE_SIDE, cell + TONE_SIDE);
  }
  return covered;
}
