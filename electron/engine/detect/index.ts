import { bounds, orderCorners, type Box, type Quad, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Detection, DetectMode, Findings } from '#shared/page/detection';
import { toFailure } from '#shared/work/errors';
import { CandidatePool, type Opinion } from './candidates';
import { hasScannedMargin } from './flat-scan';
import { pageShare } from './maps';
import { bundledModel, type PageModel } from './model';
import { shareOfFrame, SMALLEST_PAGE } from './shapes';

/** The search stops at this confidence, since another detector would not change the answer. */
const CONFIDENT = 0.94;

/** Below this confidence a quad does more harm than leaving the picture whole. */
const LEAST_CONFIDENCE = 0.003;
const LEAST_CONFIDENCE_WITHOUT_MODEL = 0.2;

/** As a share of the frame. A page that covers more is a flat scan already. */
const FILLS_FRAME = 0.98;

/** The model's second, zoomed-in pass sees this share of the page's size around it on each side. */
const ZOOM_MARGIN = 0.3;

export interface SearchOptions {
  mode?: DetectMode;
  /** Stop after the model's first pass, however unsure: for video, where another frame is about to come. */
  hurried?: boolean;
  opinion?: Opinion;
  loadModel?: () => Promise<PageModel>;
}

/** The page's corners, or none if there is no page or the picture is a flat scan already. */
export async function detectPage(picture: Raster, mode: DetectMode = 'auto'): Promise<Detection> {
  return (await searchForPage(picture, { mode })).detection;
}

/** As `detectPage`, with every candidate that was considered. */
export async function searchForPage(picture: Raster, options: SearchOptions = {}): Promise<Findings> {
  const { mode = 'auto', hurried = false, opinion, loadModel = bundledModel } = options;
  if (hasScannedMargin(picture))
    return { detection: { corners: null, confidence: 1 }, fillsFrame: true, candidates: [] };

  const pool = new CandidatePool(picture);
  const isConfident = (): boolean => (pool.best?.confidence ?? 0) >= CONFIDENT;
  if (mode === 'opencv' || mode === 'hybrid') await pool.runOpenCv();
  if (mode === 'opencv' || isConfident()) return findingsOf(pool);

  const model = await loadModel().catch((error: unknown) => toFailure(error));
  if (typeof model !== 'function') {
    if (mode !== 'hybrid') await pool.runOpenCv();
    return findingsOf(pool, `The page model could not be loaded, so OpenCV found the pages alone: ${model.message}`);
  }

  pool.runModel(model, [0, 0, picture.width, picture.height]);
  if (opinion) pool.hear(opinion);
  if (hurried || isConfident()) return findingsOf(pool);
  pool.runModel(model, secondView(picture, pool.best?.corners));
  if (mode === 'auto' && pool.best && !isConfident()) await pool.runOpenCv();
  return findingsOf(pool);
}

/** Test-time augmentation: zoomed in on the page, if any, and turned by 180°, so that a mistake is not repeated. */
function secondView(frame: Size, page?: Quad): Box {
  const [x, y, width, height] = page ? bounds(page) : [0, 0, frame.width, frame.height];
  const [left, top] = [Math.max(0, x - ZOOM_MARGIN * width), Math.max(0, y - ZOOM_MARGIN * height)];
  const right = Math.min(frame.width, x + (1 + ZOOM_MARGIN) * width);
  const bottom = Math.min(frame.height, y + (1 + ZOOM_MARGIN) * height);
  return [right, bottom, left - right, top - bottom];
}

function findingsOf({ picture, predictions, best, ranking }: CandidatePool, warning?: string): Findings {
  const answer = (corners: Quad | null, confidence: number, fillsFrame = false): Findings => ({
    detection: { corners, confidence, ...(warning && { warning }) },
    fillsFrame,
    candidates: ranking,
  });
  const shares = predictions.map(pageShare);
  if (shares.length > 0 && shares[0] > FILLS_FRAME) return answer(null, shares[0], true);
  if (shares.some((share) => share < SMALLEST_PAGE)) return answer(null, best ? 0.5 : 0.9);
  if (!best || best.confidence < (predictions.length > 0 ? LEAST_CONFIDENCE : LEAST_CONFIDENCE_WITHOUT_MODEL))
    return answer(null, 0.5);
  if (predictions.length === 0 && shareOfFrame(best.corners, picture) > FILLS_FRAME) return answer(null, 0.5, true);
  return answer(orderCorners(best.corners), best.confidence);
}
