import type { Fingerprint, FrameRequest, Measurement, PageMeasurement } from '#shared/capture/measurement';
import { distance, type Point, type Quad } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { searchForPage } from '../detect';
import { motion, novelty } from './compare';
import { Fingerprinter } from './fingerprint';
import { sharpnessOf } from './sharpness';

/** Pixels of a live frame: how much a corner that has not moved may jitter. */
const SAME_CORNER = 2;

/** Measures video frames, one at a time, in the same buffers. */
export class FrameMeter implements Disposable {
  readonly #fingerprinter = new Fingerprinter();
  #rgb = new Uint8Array();

  async measure(request: FrameRequest): Promise<Measurement> {
    const { picture, brightness } = this.#withoutAlpha(request);
    const { detection, fillsFrame, candidates } = await searchForPage(picture, { hurried: true });
    const { corners, confidence } = detection;
    const page = corners && { confidence, ...this.#measurePage(picture, corners, request) };
    return { frame: { width: picture.width, height: picture.height }, page, fillsFrame, brightness, candidates };
  }

  [Symbol.dispose](): void {
    this.#fingerprinter[Symbol.dispose]();
  }

  #measurePage(picture: Raster, corners: Quad, { resting, taken }: FrameRequest): Omit<PageMeasurement, 'confidence'> {
    const look = this.#fingerprinter.look(picture, corners);
    return {
      ...look,
      corners,
      sharpness: sharpnessOf(picture, corners),
      motion: resting ? motion(resting, look.fingerprint) : 0,
      novelty: taken ? this.#novelty(picture, look.fingerprint, taken) : Infinity,
    };
  }

  /** A hand at the page's edge can bend its outline, so what seems new is also compared where the last page lay. */
  #novelty(picture: Raster, seen: Fingerprint, taken: Fingerprint): number {
    const apparent = novelty(taken, seen);
    const isSameCorner = (corner: Point, index: number): boolean =>
      distance(corner, taken.corners[index]) < SAME_CORNER;
    if (apparent < 1 || !seen.corners.some(isSameCorner) || seen.corners.every(isSameCorner)) return apparent;
    return Math.min(apparent, novelty(taken, this.#fingerprinter.look(picture, taken.corners).fingerprint));
  }

  #withoutAlpha({ width, height, rgba }: FrameRequest): { picture: Raster; brightness: number } {
    if (this.#rgb.length !== width * height * 3) this.#rgb = new Uint8Array(width * height * 3);
    const data = this.#rgb;
    let green = 0;
    for (let from = 0, to = 0; to < data.length; from += 4, to += 3) {
      data[to] = rgba[from];
      green += data[to + 1] = rgba[from + 1];
      data[to + 2] = rgba[from + 2];
    }
    return { picture: { width, height, channels: 3, data }, brightness: green / (width * height * 255) };
  }
}
