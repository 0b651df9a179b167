import { detectAndDescribe, detectors, type FeatureMethod } from './method';

/** Grey levels. Twice the default, which on print finds many times more corners than are kept. */
const CORNER_CONTRAST = 60;
const OCTAVES = 3;

export const brisk: FeatureMethod = {
  extract: (scope, gray, keypoints) =>
    detectAndDescribe(scope, new detectors.BRISK(CORNER_CONTRAST, OCTAVES, 1), gray, keypoints),
};
