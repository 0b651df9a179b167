import type { Fingerprint, FrameRequest, Measurement, PageMeasurement } from '#shared/capture/measurement';
import { distance, type Point, type Quad } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { searchForPage } from '../detect';
import { motion, novelty } from './compare';
import { Fingerprinter } from './fingerprint';
import { sharpnessOf } from './sharpness';

/** Pixels of a live frame: how much a corner that has not moved may jitter. */
const SAME_CORNER = 2;

/** Bytes between the samples of a frame's brightness. A prime, so that they fall on every channel and column. */
const SAMPLE_STRIDE = 101;

/** Measures video frames, one at a time, in the same buffers. */
export class FrameMeter implements Disposable {
  readonly #fingerprinter = new Fingerprinter();

  async measure(request: FrameRequest): Promise<Measurement> {
    const { picture } = request;
    const brightness = meanLevel(picture);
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
}

function meanLevel({ data }: Raster): number {
  let sum = 0;
  for (let at = 0; at < data.length; at += SAMPLE_STRIDE) sum += data[at];
  return (sum * SAMPLE_STRIDE) / (data.length * 255);
}
