import { bounds, orderCorners, type Box, type Quad, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Detection, DetectMode, Findings } from '#shared/page/detection';
import { toFailure } from '#shared/work/errors';
import { Contest } from './contest';
import { hasScannedMargin } from './flat-scan';
import { pageShare } from './maps';
import { bundledModel, type PageModel } from './model';
import { shareOfFrame, SMALLEST_PAGE } from './shapes';

/** From this confidence on, a further opinion would change nothing. */
const SETTLED = 0.94;

/** Below this confidence a quad does more harm than leaving the picture whole. */
const HOPELESS = 0.003;
const HOPELESS_WITHOUT_MODEL = 0.2;

/** Of the frame. A page that covers more is a flat scan already. */
const FILLS_FRAME = 0.98;

/** A closer look takes in this much more than the page on each side. */
const CLOSE_MARGIN = 0.3;

export interface SearchOptions {
  mode?: DetectMode;
  /** Stop at the first opinion, however unsure: for video, where another frame is about to come. */
  hurried?: boolean;
  loadModel?: () => Promise<PageModel>;
}

/** The page's corners, or none if there is no page or the picture is a flat scan already. */
export async function detectPage(picture: Raster, mode: DetectMode = 'auto'): Promise<Detection> {
  return (await searchForPage(picture, { mode })).detection;
}

/** As `detectPage`, with every candidate that was considered. */
export async function searchForPage(picture: Raster, options: SearchOptions = {}): Promise<Findings> {
  const { mode = 'auto', hurried = false, loadModel = bundledModel } = options;
  if (hasScannedMargin(picture))
    return { detection: { corners: null, confidence: 1 }, fillsFrame: true, candidates: [] };

  const contest = new Contest(picture);
  const isSettled = (): boolean => (contest.leader?.confidence ?? 0) >= SETTLED;
  if (mode === 'opencv' || mode === 'hybrid') await contest.consultOpenCv();
  if (mode === 'opencv' || isSettled()) return verdict(contest);

  const model = await loadModel().catch((error: unknown) => toFailure(error));
  if (typeof model !== 'function') {
    if (mode !== 'hybrid') await contest.consultOpenCv();
    return verdict(contest, `The page model could not be loaded, so OpenCV found the pages alone: ${model.message}`);
  }

  contest.consultModel(model, [0, 0, picture.width, picture.height]);
  if (hurried || isSettled()) return verdict(contest);
  contest.consultModel(model, secondView(picture, contest.leader?.corners));
  if (mode === 'auto' && contest.leader && !isSettled()) await contest.consultOpenCv();
  return verdict(contest);
}

/** Closer to the page, if there is one, and upside down, so that the model does not repeat its first mistake. */
function secondView(frame: Size, page?: Quad): Box {
  const [x, y, width, height] = page ? bounds(page) : [0, 0, frame.width, frame.height];
  const [left, top] = [Math.max(0, x - CLOSE_MARGIN * width), Math.max(0, y - CLOSE_MARGIN * height)];
  const right = Math.min(frame.width, x + (1 + CLOSE_MARGIN) * width);
  const bottom = Math.min(frame.height, y + (1 + CLOSE_MARGIN) * height);
  return [right, bottom, left - right, top - bottom];
}

function verdict({ picture, predictions, leader, ranking }: Contest, warning?: string): Findings {
  const answer = (corners: Quad | null, confidence: number, fillsFrame = false): Findings => ({
    detection: { corners, confidence, ...(warning && { warning }) },
    fillsFrame,
    candidates: ranking,
  });
  const shares = predictions.map(pageShare);
  if (shares.length > 0 && shares[0] > FILLS_FRAME) return answer(null, shares[0], true);
  if (shares.some((share) => share < SMALLEST_PAGE)) return answer(null, leader ? 0.5 : 0.9);
  if (!leader || leader.confidence < (predictions.length > 0 ? HOPELESS : HOPELESS_WITHOUT_MODEL))
    return answer(null, 0.5);
  if (predictions.length === 0 && shareOfFrame(leader.corners, picture) > FILLS_FRAME) return answer(null, 0.5, true);
  return answer(orderCorners(leader.corners), leader.confidence);
}
