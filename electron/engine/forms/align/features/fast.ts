import { describeWithBrisk, detectors, type FeatureMethod } from './method';

/** Grey levels. Above the grain of paper, and below the contrast of grey print. */
const CORNER_CONTRAST = 40;

export const fast: FeatureMethod = {
  extract(scope, gray, keypoints) {
    const detector = new detectors.FastFeatureDetector();
    detector.setThreshold(CORNER_CONTRAST);
    return describeWithBrisk(scope, detector, gray, keypoints);
  },
};
