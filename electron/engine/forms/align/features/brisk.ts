import { detectAndDescribe, detectors, type FeatureMethod } from './method';

/** The corner threshold in grey levels. It is twice the default, which on text finds far more corners than are kept. */
const CORNER_CONTRAST = 60;
const OCTAVES = 3;

export const brisk: FeatureMethod = {
  extract: (scope, gray, keypoints) =>
    detectAndDescribe(scope, new detectors.BRISK(CORNER_CONTRAST, OCTAVES, 1), gray, keypoints),
};
