import { MOST_MOTION } from '#shared/capture/auto-capture';
import type { Fingerprint, FrameRequest, Measurement, PageMeasurement } from '#shared/capture/measurement';
import { between, distance, mapQuad, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { toRgb } from '../../imaging/video';
import { searchForPage } from '../detect';
import { bundledModel, type PageModel } from '../detect/model';
import { motion, novelty } from './compare';
import { lookAtPage, type Appearance } from './fingerprint';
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
  found: Quad,
  { resting, taken }: FrameRequest,
): Omit<PageMeasurement, 'confidence'> {
  const look = resting ? lookSince(resting, picture, found) : { ...lookAtPage(picture, found), motion: 0 };
  const { corners } = look.fingerprint;
  return {
    ...look,
    corners,
    sharpness: sharpnessOf(picture, corners),
    novelty: taken ? noveltySince(taken, picture, look.fingerprint) : Infinity,
  };
}

/** The outline of a bent corner flickers between two edges. If the print has not moved, neither has the page. */
function lookSince(resting: Fingerprint, picture: Raster, found: Quad): Appearance & { motion: number } {
  const lookAt = (corners: Quad): Appearance & { motion: number } => {
    const look = lookAtPage(picture, corners);
    return { ...look, motion: motion(resting, look.fingerprint) };
  };
  const [apparent, carried] = [lookAt(found), carriedAlong(resting.corners, found)];
  const second = apparent.motion > MOST_MOTION && carried && lookAt(carried);
  return second && second.motion <= MOST_MOTION ? second : apparent;
}

/** A hand or a bent corner can change a page's outline, so what seems new is also compared within the old one. */
function noveltySince(taken: Fingerprint, picture: Raster, seen: Fingerprint): number {
  const apparent = novelty(taken, seen);
  const carried = apparent >= 1 && carriedAlong(taken.corners, seen.corners);
  return carried ? Math.min(apparent, novelty(taken, lookAtPage(picture, carried).fingerprint)) : apparent;
}

/** An earlier outline, moved as the two corners that agree best have moved, or left where one corner has stayed. */
function carriedAlong(earlier: Quad, now: Quad): Quad | undefined {
  const moves = now.map(([x, y], index): Point => [x - earlier[index][0], y - earlier[index][1]]);
  const [[one, other]] = moves
    .flatMap((move, index) => moves.slice(index + 1).map((next) => [move, next]))
    .sort((a, b) => distance(a[0], a[1]) - distance(b[0], b[1]));
  if (distance(one, other) >= SAME_CORNER)
    return moves.some((move) => Math.hypot(...move) < SAME_CORNER) ? earlier : undefined;
  const [across, down] = between(one, other, 0.5);
  return mapQuad(earlier, ([x, y]) => [x + across, y + down]);
}

function meanLevel({ data }: Raster): number {
  let sum = 0;
  for (let at = 0; at < data.length; at += SAMPLE_STRIDE) sum += data[at];
  return (sum * SAMPLE_STRIDE) / (data.length * 255);
}
