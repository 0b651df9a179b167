import { describeWithBrisk, detectors, type FeatureMethod } from './method';

/** Corners are at least this many pixels apart, which gives about one a letter. */
const SPACING = 4;

export const gftt: FeatureMethod = {
  extract(scope, gray, keypoints, wanted) {
    const detector = new detectors.GFTTDetector();
    detector.setMaxFeatures(wanted);
    detector.setMinDistance(SPACING);
    return describeWithBrisk(scope, detector, gray, keypoints);
  },
};
