import { detectAndDescribe, detectors, type FeatureMethod } from './method';

export const kaze: FeatureMethod = {
  extract: (scope, gray, keypoints) => detectAndDescribe(scope, new detectors.KAZE(), gray, keypoints),
  // Its pyramid never shrinks, and takes 500 bytes a pixel of the 1 GB that OpenCV has.
  maxPixels: 1.15e6,
};
