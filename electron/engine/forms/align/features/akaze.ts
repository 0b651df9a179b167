import { detectAndDescribe, detectors, type FeatureMethod } from './method';

export const akaze: FeatureMethod = {
  extract: (scope, gray, keypoints) => detectAndDescribe(scope, new detectors.AKAZE(), gray, keypoints),
};
