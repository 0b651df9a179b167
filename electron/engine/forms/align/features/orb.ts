import { detectAndDescribe, detectors, type FeatureMethod } from './method';

export const orb: FeatureMethod = {
  extract: (scope, gray, keypoints, wanted) => detectAndDescribe(scope, new detectors.ORB(wanted), gray, keypoints),
};
