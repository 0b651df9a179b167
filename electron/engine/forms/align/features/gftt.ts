import { describeWithBrisk, detectors, type FeatureMethod } from './method';

/** Pixels. About one corner a letter. */
const SPACING = 4;

export const gftt: FeatureMethod = {
  extract(scope, gray, keypoints, wanted) {
    const detector = new detectors.GFTTDetector();
    detector.setMaxFeatures(wanted);
    detector.setMinDistance(SPACING);
    return describeWithBrisk(scope, detector, gray, keypoints);
  },
};
