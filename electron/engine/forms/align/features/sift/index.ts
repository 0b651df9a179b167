import { cv } from '../../../../opencv';
import { addKeypoint, type FeatureMethod } from '../method';
import { describe, DESCRIPTOR_LENGTH, dominantOrientations } from './describe';
import { findExtrema } from './extrema';
import { scaleSpace } from './scale-space';

/** After Lowe, "Distinctive image features from scale-invariant keypoints", 2004. */
export const sift: FeatureMethod = {
  extract(scope, gray, keypoints, wanted) {
    const oriented = scaleSpace(gray)
      .flatMap(findExtrema)
      .sort((a, b) => b.contrast - a.contrast)
      .slice(0, wanted)
      .flatMap((blob) => dominantOrientations(blob).map((direction) => ({ blob, direction })))
      .slice(0, wanted);
    const descriptors = scope.own(new cv.Mat(oriented.length, DESCRIPTOR_LENGTH, cv.CV_32F));
    oriented.forEach(({ blob, direction }, row) => {
      const [{ x, y, sigma, contrast }, { scale }] = [blob, blob.octave];
      addKeypoint(keypoints, { at: [x * scale, y * scale], size: 2 * sigma * scale, response: contrast });
      descriptors.data32F.set(describe(blob, direction), row * DESCRIPTOR_LENGTH);
    });
    return descriptors;
  },
};
