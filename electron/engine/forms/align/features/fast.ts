import { describeWithBrisk, detectors, type FeatureMethod } from './method';

/** The corner threshold in grey levels: above the grain of paper, and below the contrast of grey text. */
const CORNER_CONTRAST = 40;

export const fast: FeatureMethod = {
  extract(scope, gray, keypoints) {
    const detector = new detectors.FastFeatureDetector();
    detector.setThreshold(CORNER_CONTRAST);
    return describeWithBrisk(scope, detector, gray, keypoints);
  },
};
