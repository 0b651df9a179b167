import type { Fingerprint } from '#shared/capture/measurement';
import { boxCorners, type Quad } from '#shared/geometry';
import { chain, quadToQuad, translation } from '#shared/homography';
import type { Raster } from '#shared/raster';
import { cv, type Mat } from '../cv/opencv';
import { Scope } from '../cv/scope';

/** The ink map is this many pixels square, about what a page spans in a live frame. */
export const INK_SIDE = 288;

/** The tone and cover maps have one cell for this many ink pixels each way. */
export const CELL = 6;
export const TONE_SIDE = INK_SIDE / CELL;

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

export interface PageLook {
  fingerprint: Fingerprint;
  brightness: number;
  glare: number;
  cover: number;
}

/** Flattens the page, and parts what is printed on it from how it is lit and what lies over it. */
export class Fingerprinter implements Disposable {
  readonly #scope = new Scope();
  readonly #frame = this.#scope.mat();
  readonly #flat = this.#scope.mat();
  readonly #gray = this.#scope.mat();
  readonly #paper = this.#scope.mat();
  readonly #cells = this.#scope.mat();
  readonly #warp = this.#scope.own(new cv.Mat(3, 3, cv.CV_64F));
  readonly #stroke = this.#scope.own(cv.getStructuringElement(cv.MORPH_RECT, square(WIDEST_STROKE)));

  look(frame: Raster, corners: Quad): PageLook {
    this.#flatten(frame, corners);
    cv.resize(this.#flat, this.#cells, square(TONE_SIDE), 0, 0, cv.INTER_AREA);
    const colours = this.#cells.data.slice();
    const paper = [0, 1, 2].map((channel) => quantile(colours.filter((_, at) => at % 3 === channel)));
    const ink = this.#ink();
    const levels = this.#cellsOf(this.#paper);
    const level = quantile(levels);
    const covered = coveredCells(colours, paper);
    const tone = levels.map((cell) => Math.min(255, (cell * PAPER_TONE) / level));
    const burnt = level < BURNT - GLARE_HEADROOM ? this.#cellsOf(this.#gray).filter((cell) => cell >= BURNT).length : 0;
    const cover = covered.reduce((sum, cell) => sum + cell, 0) / covered.length;
    return { fingerprint: { corners, ink, tone, covered }, brightness: level / 255, glare: burnt / tone.length, cover };
  }

  [Symbol.dispose](): void {
    this.#scope[Symbol.dispose]();
  }

  #flatten({ width, height, data }: Raster, corners: Quad): void {
    this.#frame.create(height, width, cv.CV_8UC3);
    this.#frame.data.set(data);
    const page = boxCorners([-TRIM, -TRIM, INK_SIDE + 2 * TRIM, INK_SIDE + 2 * TRIM]);
    this.#warp.data64F.set(chain(translation(0.5, 0.5), quadToQuad(corners, page)));
    cv.warpPerspective(this.#frame, this.#flat, this.#warp, square(INK_SIDE), cv.INTER_LINEAR, cv.BORDER_REPLICATE);
  }

  /** The share of the light that ink takes from the paper around it, which no shadow or exposure changes. */
  #ink(): Uint8Array {
    cv.cvtColor(this.#flat, this.#gray, cv.COLOR_RGB2GRAY);
    cv.GaussianBlur(this.#gray, this.#gray, square(3), 0);
    cv.morphologyEx(this.#gray, this.#paper, cv.MORPH_CLOSE, this.#stroke);
    const [gray, paper, ink] = [this.#gray.data, this.#paper.data, new Uint8Array(INK_SIDE ** 2)];
    for (let at = 0; at < ink.length; at++) ink[at] = (255 * (paper[at] - gray[at])) / Math.max(paper[at], DIMMEST);
    return ink;
  }

  #cellsOf(plane: Mat): Uint8Array {
    cv.resize(plane, this.#cells, square(TONE_SIDE), 0, 0, cv.INTER_AREA);
    return this.#cells.data.slice();
  }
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

function quantile(levels: Uint8Array): number {
  return Math.max(1, levels.toSorted()[Math.floor(levels.length * PAPER_QUANTILE)]);
}

function square(side: number): InstanceType<typeof cv.Size> {
  return new cv.Size(side, side);
}
