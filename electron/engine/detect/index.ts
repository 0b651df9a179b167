import type { Detection, DetectMode } from '#shared/detection';
import { frameCorners, mapQuad, orderCorners, rescaleQuad, signedArea } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { shrink, toGray } from '../cv/convert';
import { cv } from '../cv/opencv';
import { Scope } from '../cv/scope';

/** The largest bright four-sided outline. */
export function detectPage(picture: Raster, _mode: DetectMode = 'auto'): Promise<Detection> {
  using scope = new Scope();
  const gray = toGray(scope, shrink(scope, scope.matOf(picture), 640));
  const size = { width: gray.cols, height: gray.rows };
  const [mask, outline, contours] = [scope.mat(), scope.mat(), scope.own(new cv.MatVector())];
  cv.threshold(gray, mask, 0, 255, cv.THRESH_OTSU);
  cv.findContours(mask, contours, scope.mat(), cv.RETR_EXTERNAL, cv.CHAIN_APPROX_SIMPLE);
  for (let index = 0; index < contours.size(); index++) {
    const contour = scope.own(contours.get(index));
    cv.approxPolyDP(contour, outline, 0.03 * cv.arcLength(contour, true), true);
    if (outline.rows !== 4) continue;
    const quad = orderCorners(
      mapQuad(frameCorners(size), (_, n) => [outline.data32S[2 * n], outline.data32S[2 * n + 1]]),
    );
    const share = signedArea(quad) / (size.width * size.height);
    if (share > 0.15 && share < 0.95)
      return Promise.resolve({ corners: rescaleQuad(quad, size, picture), confidence: 0.7 });
  }
  return Promise.resolve({ corners: null, confidence: 0.5 });
}
