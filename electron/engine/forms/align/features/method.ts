import type { KeyPointVector } from '@techstark/opencv-js';
import type { Point } from '#shared/maths/geometry';
import { cv, type Mat } from '../../../opencv';
import type { Scope } from '../../../opencv/scope';

/** A keypoint detector and its descriptor. */
export interface FeatureMethod {
  /** Writes into `keypoints` and returns their descriptors, a row each. `wanted` is a hint. */
  extract(scope: Scope, gray: Mat, keypoints: KeyPointVector, wanted: number): Mat;
  /** A larger picture is shrunk to this first. */
  maxPixels?: number;
}

interface Feature2D {
  detect(gray: Mat, keypoints: KeyPointVector): void;
  compute(gray: Mat, keypoints: KeyPointVector, descriptors: Mat): void;
  detectAndCompute(gray: Mat, mask: Mat, keypoints: KeyPointVector, descriptors: Mat): void;
  delete(): void;
}

interface Detectors {
  ORB: new (wanted?: number, scaleStep?: number, levels?: number) => Feature2D & { setFastThreshold(t: number): void };
  AKAZE: new () => Feature2D;
  KAZE: new () => Feature2D;
  BRISK: new (threshold?: number, octaves?: number, patternScale?: number) => Feature2D;
  MSER: new () => Feature2D;
  FastFeatureDetector: new () => Feature2D & { setThreshold(threshold: number): void };
  GFTTDetector: new () => Feature2D & { setMaxFeatures(count: number): void; setMinDistance(pixels: number): void };
}

/** OpenCV.js has these classes, but its type definitions do not. */
export const detectors = cv as unknown as Detectors;

export function detectAndDescribe(scope: Scope, method: Feature2D, gray: Mat, keypoints: KeyPointVector): Mat {
  const descriptors = scope.mat();
  scope.own(method).detectAndCompute(gray, scope.mat(), keypoints, descriptors);
  return descriptors;
}

/** For detectors with no descriptor of their own. BRISK finds each point's orientation, so it is rotation-invariant. */
export function describeWithBrisk(scope: Scope, detector: Feature2D, gray: Mat, keypoints: KeyPointVector): Mat {
  scope.own(detector).detect(gray, keypoints);
  return describeFoundWithBrisk(scope, gray, keypoints);
}

export function describeFoundWithBrisk(scope: Scope, gray: Mat, keypoints: KeyPointVector): Mat {
  const descriptors = scope.mat();
  scope.own(new detectors.BRISK()).compute(gray, keypoints, descriptors);
  return descriptors;
}

export interface Blob {
  at: Point;
  /** Its diameter, in pixels. */
  size: number;
  response: number;
}

export function addKeypoint(keypoints: KeyPointVector, { at: [x, y], size, response }: Blob): void {
  // The type definitions take a keypoint for a plain point.
  keypoints.push_back({ pt: { x, y }, size, angle: -1, response, octave: 0, class_id: -1 });
}
