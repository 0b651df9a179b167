import { detectAndDescribe, detectors, type FeatureMethod } from './method';

export const kaze: FeatureMethod = {
  extract: (scope, gray, keypoints) => detectAndDescribe(scope, new detectors.KAZE(), gray, keypoints),
};
