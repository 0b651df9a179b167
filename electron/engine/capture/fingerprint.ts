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

/** The tone and occlusion maps have one cell for this many pixels of the ink map, each way. */
export const TONE_CELL = 6;
export const TONE_SIDE = INK_SIDE / TONE_CELL;

/** The tone map is normalised so that bare paper has this level. */
export const PAPER_TONE = 200;

/** This many pixels are trimmed from each side, where the desk shows whenever a corner is a little off. */
const TRIM = 8;

/** A dark mark up to this many pixels wide is ink. A wider one is a shadow, a hand or a picture. */
const WIDEST_STROKE = 13;

/** A finger's shadow is as narrow, so a mark wider than a pen's counts only by how much darker it is than any shadow. */
const [PEN_STROKE, DEEPEST_SHADOW] = [7, 120];

/** The lowest paper level to divide by. A lower one would amplify the noise in dark areas into ink. */
const MIN_PAPER_LEVEL = 80;

/** Most of a page is paper, so this quantile of its levels is the paper's level. */
const PAPER_QUANTILE = 0.7;

/** Relative to the paper, skin of any tone reflects at least this many times more red than green or blue. */
const SKIN_REDNESS = 1.14;

/** A cell under this share of the paper's level is a sleeve or a glove. Shadows are not that dark. */
const SLEEVE_DARKNESS = 0.3;

/** A cell at this level is saturated. That counts as glare only if the paper is darker by the headroom. */
const SATURATED = 251;
const GLARE_HEADROOM = 12;

export interface Appearance {
  fingerprint: Fingerprint;
  brightness: number;
  glare: number;
  cover: number;
}

/** Rectifies the page, and separates its ink from the lighting and from anything that covers it. */
export function appearanceOf(frame: Raster, corners: Quad): Appearance {
  const gray = rectified(luma(frame), corners, INK_SIDE);
  const paper = close(gray, WIDEST_STROKE >> 1);
  const levels = cellsOf(paper).data;
  const level = Math.max(1, percentile(histogramOf(levels), PAPER_QUANTILE));
  const tone = levels.map((cell) => Math.min(255, (cell * PAPER_TONE) / level));
  const saturated =
    level < SATURATED - GLARE_HEADROOM ? cellsOf(gray).data.filter((cell) => cell >= SATURATED).length : 0;
  const colours = cellsOf(rectified(frame, corners, INK_SIDE / 2));
  const covered = coveredCells(colours.data, channelPercentiles(colours, PAPER_QUANTILE));
  return {
    fingerprint: { corners, ink: inkOf(gray, paper), tone, covered },
    brightness: level / 255,
    glare: saturated / tone.length,
    cover: mean(covered),
  };
}

/** Warps with the softest filter, so that text looks the same at any sub-pixel offset. */
function rectified(picture: Raster, corners: Quad, side: number): Raster {
  const toFrame = squareToQuad(corners);
  const trimmed = (share: number): number => (TRIM + share * INK_SIDE) / (INK_SIDE + 2 * TRIM);
  const place = ([x, y]: Point): Point => project(toFrame, [trimmed(x), trimmed(y)]);
  return remap(picture, sampleMap({ width: side, height: side }, place), 2);
}

function inkOf(gray: Raster, paper: Raster): Uint8Array {
  const [ink, wide] = [darknessOn(close(gray, PEN_STROKE >> 1), gray), darknessOn(paper, gray)];
  for (let at = 0; at < ink.length; at++) ink[at] = Math.max(ink[at], wide[at] - DEEPEST_SHADOW);
  return ink;
}

/** The relative darkness `(paper - gray) / paper`, which broad shadows and exposure do not change. */
function darknessOn({ data: paper }: Raster, { data: gray }: Raster): Uint8Array {
  const darkness = new Uint8Array(gray.length);
  for (let at = 0; at < darkness.length; at++)
    darkness[at] = (255 * (paper[at] - gray[at])) / Math.max(paper[at], MIN_PAPER_LEVEL);
  return darkness;
}

function cellsOf(picture: Raster): Raster {
  return resize(picture, { width: TONE_SIDE, height: TONE_SIDE });
}

/** Flood-fills from the page's border, and gives 1 for each cell of skin or sleeve. */
function coveredCells(colours: Uint8Array, [paperRed, paperGreen, paperBlue]: number[]): Uint8Array {
  const isHand = (cell: number): boolean => {
    const red = colours[3 * cell] / paperRed;
    const green = colours[3 * cell + 1] / paperGreen;
    const blue = colours[3 * cell + 2] / paperBlue;
    return Math.max(red, green, blue) < SLEEVE_DARKNESS || (red > SKIN_REDNESS * green && red > SKIN_REDNESS * blue);
  };
  const covered = new Uint8Array(TONE_SIDE ** 2);
  const last = TONE_SIDE - 1;
  const queue: number[] = [];
  for (let n = 0; n <= last; n++) queue.push(n, last * TONE_SIDE + n, n * TONE_SIDE, n * TONE_SIDE + last);
  for (const cell of queue) {
    if (cell < 0 || cell >= covered.length || covered[cell] || !isHand(cell)) continue;
    covered[cell] = 1;
    queue.push(cell - 1, cell + 1, cell - TONE_SIDE, cell + TONE_SIDE);
  }
  return covered;
}
