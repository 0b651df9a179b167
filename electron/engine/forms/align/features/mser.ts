import { describeWithBrisk, detectors, type FeatureMethod } from './method';

export const mser: FeatureMethod = {
  extract: (scope, gray, keypoints) => describeWithBrisk(scope, new detectors.MSER(), gray, keypoints),
};
