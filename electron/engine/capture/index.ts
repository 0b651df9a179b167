import type { Fingerprint, FrameRequest, Measurement, PageMeasurement } from '#shared/capture/measurement';
import { distance, type Point, type Quad } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { searchForPage } from '../detect';
import { bundledModel, type PageModel } from '../detect/model';
import { toRgb } from '../kernels/video';
import { motion, novelty } from './compare';
import { lookAtPage } from './fingerprint';
import { sharpnessOf } from './sharpness';
import { thrifty } from './thrifty-model';

/** Pixels of a live frame: how much a corner that has not moved may jitter. */
const SAME_CORNER = 2;

/** Bytes between the samples of a frame's brightness. A prime, so that they fall on every channel and column. */
const SAMPLE_STRIDE = 101;

let videoModel: Promise<PageModel> | undefined;
const loadModel = (): Promise<PageModel> => (videoModel ??= bundledModel().then(thrifty));

/** Finds the page in one video frame, and compares it with the earlier views. */
export async function measureFrame(request: FrameRequest): Promise<Measurement> {
  const picture = toRgb(request.frame);
  const { detection, fillsFrame, candidates } = await searchForPage(picture, { hurried: true, loadModel });
  const { corners, confidence } = detection;
  const page = corners && { confidence, ...measurePage(picture, corners, request) };
  const frame = { width: picture.width, height: picture.height };
  return { frame, page, fillsFrame, brightness: meanLevel(picture), candidates };
}

function measurePage(
  picture: Raster,
  corners: Quad,
  { resting, taken }: FrameRequest,
): Omit<PageMeasurement, 'confidence'> {
  const look = lookAtPage(picture, corners);
  return {
    ...look,
    corners,
    sharpness: sharpnessOf(picture, corners),
    motion: resting ? motion(resting, look.fingerprint) : 0,
    novelty: taken ? noveltySince(taken, picture, look.fingerprint) : Infinity,
  };
}

/** A hand at the page's edge can bend its outline, so what seems new is also compared where the last page lay. */
function noveltySince(taken: Fingerprint, picture: Raster, seen: Fingerprint): number {
  const apparent = novelty(taken, seen);
  const isSameCorner = (corner: Point, index: number): boolean => distance(corner, taken.corners[index]) < SAME_CORNER;
  if (apparent < 1 || !seen.corners.some(isSameCorner) || seen.corners.every(isSameCorner)) return apparent;
  return Math.min(apparent, novelty(taken, lookAtPage(picture, taken.corners).fingerprint));
}

function meanLevel({ data }: Raster): number {
  let sum = 0;
  for (let at = 0; at < data.length; at += SAMPLE_STRIDE) sum += data[at];
  return (sum * SAMPLE_STRIDE) / (data.length * 255);
}
