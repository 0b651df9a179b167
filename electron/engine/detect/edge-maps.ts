import type { Raster } from '#shared/maths/raster';
import { cv, type Mat } from '../opencv';
import type { Scope } from '../opencv/scope';

/** As a share of the long side. Narrower dark marks are text, which a morphological closing removes before Canny. */
const TEXT_WIDTH = 1 / 70;

/** Canny's thresholds on Sobel's scale, where a clean step of one grey level gives about 3. */
const [WEAK_EDGE, STRONG_EDGE] = [14, 36];

/** Colour differences are fainter than brightness, and less noisy. */
const CHROMA_GAIN = 2.5;

/** The blurred Y, Cr and Cb planes of a small RGB picture, with text removed from Y. */
export function channelsOf(scope: Scope, small: Raster): Mat[] {
  const [image, planes] = [scope.matOf(small), scope.own(new cv.MatVector())];
  const side = 2 * Math.round((Math.max(small.width, small.height) * TEXT_WIDTH) / 2) + 1;
  const kernel = scope.own(cv.getStructuringElement(cv.MORPH_RECT, new cv.Size(side, side)));
  cv.cvtColor(image, image, cv.COLOR_RGB2YCrCb);
  cv.split(image, planes);
  return [0, 1, 2].map((index) => {
    const plane = scope.own(planes.get(index));
    if (index === 0) cv.morphologyEx(plane, plane, cv.MORPH_CLOSE, kernel);
    else plane.convertTo(plane, -1, CHROMA_GAIN, 128 * (1 - CHROMA_GAIN));
    cv.GaussianBlur(plane, plane, new cv.Size(index === 0 ? 3 : 5, index === 0 ? 3 : 5), 0);
    return plane;
  });
}

/** Canny edges of one channel. `strictness` multiplies both thresholds. */
export function edgesOf(scope: Scope, channel: Mat, strictness = 1): Mat {
  const edges = scope.mat();
  cv.Canny(channel, edges, WEAK_EDGE * strictness, STRONG_EDGE * strictness, 3, true);
  return edges;
}
