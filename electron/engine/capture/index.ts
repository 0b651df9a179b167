import { MOST_MOTION } from '#shared/capture/auto-capture';
import type { Fingerprint, FrameRequest, Measurement, PageMeasurement } from '#shared/capture/measurement';
import { between, bounds, boxCorners, distance, mapQuad, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { toRgb } from '../../imaging/video';
import { searchForPage } from '../detect';
import { bundledModel, type PageModel } from '../detect/model';
import { withPredictionCache } from './cached-model';
import { motion, novelty, registeredOn } from './compare';
import { appearanceOf, type Appearance } from './fingerprint';
import { severalFinder } from './several';
import { sharpnessOf } from './sharpness';

/** A corner that has not moved may jitter by this many pixels of a live frame. */
const CORNER_JITTER = 2;

/** Brightness is sampled every so many bytes. A prime stride visits every channel and column. */
const SAMPLE_STRIDE = 101;

let videoModel: Promise<PageModel> | undefined;
const loadModel = (): Promise<PageModel> => (videoModel ??= bundledModel().then(withPredictionCache));

const findSeveralInVideo = severalFinder();

/**
 * Finds the page in one video frame, and compares it with the earlier views. Several things are measured together, as one
 * page around them all, so that the shutter waits for each and a change to any makes the picture new.
 */
export async function measureFrame(request: FrameRequest, findSeveral = findSeveralInVideo): Promise<Measurement> {
  const picture = toRgb(request.frame);
  const { detection, fillsFrame, candidates } = await searchForPage(picture, { hurried: true, loadModel });
  const things = await findSeveral(picture, detection);
  const { corners, confidence } =
    things.length > 0 ? { corners: boxCorners(bounds(things.flat())), confidence: 1 } : detection;
  const page = corners && { confidence, ...measurePage(picture, corners, request) };
  const frame = { width: picture.width, height: picture.height };
  return { frame, page, things, fillsFrame, brightness: meanLevel(picture), candidates };
}

function measurePage(
  picture: Raster,
  found: Quad,
  { resting, taken }: FrameRequest,
): Omit<PageMeasurement, 'confidence'> {
  const view = resting ? appearanceSince(resting, picture, found) : { ...appearanceOf(picture, found), motion: 0 };
  const { corners } = view.fingerprint;
  return {
    ...view,
    corners,
    sharpness: sharpnessOf(picture, corners),
    novelty: taken ? noveltySince(taken, picture, view.fingerprint) : Infinity,
  };
}

/**
 * The page's appearance, and its motion since `resting`. The detected outline of a bent corner flickers between two
 * edges, so the earlier outline is tried too: if the ink inside it has not moved, neither has the page.
 */
function appearanceSince(resting: Fingerprint, picture: Raster, found: Quad): Appearance & { motion: number } {
  const measureAt = (corners: Quad): Appearance & { motion: number } => {
    const appearance = appearanceOf(picture, corners);
    return { ...appearance, motion: motion(resting, appearance.fingerprint) };
  };
  const [direct, tracked] = [measureAt(found), trackOutline(resting.corners, found)];
  const second = direct.motion > MOST_MOTION && tracked && measureAt(tracked);
  return second && second.motion <= MOST_MOTION ? second : direct;
}

/** A page that seems new is checked again: registered, and with the old outline, which a hand or a bent corner changes. */
function noveltySince(taken: Fingerprint, picture: Raster, seen: Fingerprint): number {
  let least = novelty(taken, seen);
  if (least >= 1) least = Math.min(least, novelty(taken, registeredOn(taken, seen)));
  const tracked = least >= 1 && trackOutline(taken.corners, seen.corners);
  return tracked ? Math.min(least, novelty(taken, appearanceOf(picture, tracked).fingerprint)) : least;
}

/**
 * Translates an earlier outline by the motion of the two corners that agree best. If no two agree, it stays in place as
 * long as one corner has not moved.
 */
function trackOutline(earlier: Quad, now: Quad): Quad | undefined {
  const moves = now.map(([x, y], index): Point => [x - earlier[index][0], y - earlier[index][1]]);
  const [[one, other]] = moves
    .flatMap((move, index) => moves.slice(index + 1).map((next) => [move, next]))
    .sort((a, b) => distance(a[0], a[1]) - distance(b[0], b[1]));
  if (distance(one, other) >= CORNER_JITTER)
    return moves.some((move) => Math.hypot(...move) < CORNER_JITTER) ? earlier : undefined;
  const [across, down] = between(one, other, 0.5);
  return mapQuad(earlier, ([x, y]) => [x + across, y + down]);
}

function meanLevel({ data }: Raster): number {
  let sum = 0;
  for (let at = 0; at < data.length; at += SAMPLE_STRIDE) sum += data[at];
  return (sum * SAMPLE_STRIDE) / (data.length * 255);
}
