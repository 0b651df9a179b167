import type { FeatureMethodName } from '#shared/forms/template';
import { longSide, shrinkToFit, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { resize } from '../../../../imaging/resize';
import { cv } from '../../../opencv';
import { Scope } from '../../../opencv/scope';
import { akaze } from './akaze';
import { brisk } from './brisk';
import { fast } from './fast';
import { gftt } from './gftt';
import { kaze } from './kaze';
import type { FeatureMethod } from './method';
import { mser } from './mser';
import { orb } from './orb';
import { sift } from './sift';
import { star } from './star';

const METHODS: Record<FeatureMethodName, FeatureMethod> = { orb, akaze, brisk, kaze, fast, gftt, mser, sift, star };

/** OpenCV.js's type definitions do not say what a vector of keypoints holds. */
interface Keypoint {
  pt: { x: number; y: number };
  response: number;
}

/** Keypoints as plain data. */
export interface Features {
  points: Point[];
  /** A row for each point: bits packed into words, or real numbers. */
  descriptors: Int32Array | Float32Array;
}

/** At most `wanted` keypoints, the strongest first. */
export function findFeatures(gray: Raster, method: FeatureMethodName, wanted: number): Features {
  const { maxPixels = Infinity } = METHODS[method];
  const small = resize(gray, shrinkToFit(gray, longSide(gray) * Math.sqrt(maxPixels / (gray.width * gray.height))));
  using scope = new Scope();
  const keypoints = scope.own(new cv.KeyPointVector());
  const described = METHODS[method].extract(scope, scope.matOf(small), keypoints, wanted);
  const kept = Array.from({ length: keypoints.size() }, (_, row) => ({ row, ...(keypoints.get(row) as Keypoint) }))
    .sort((a, b) => b.response - a.response)
    .slice(0, wanted);

  const rowBytes = described.cols * described.elemSize();
  const paddedBytes = 4 * Math.ceil(rowBytes / 4);
  const [from, bytes] = [described.data, new Uint8Array(kept.length * paddedBytes)];
  kept.forEach(({ row }, index) => bytes.set(from.subarray(row * rowBytes, (row + 1) * rowBytes), index * paddedBytes));
  return {
    points: kept.map(({ pt }) => [
      ((pt.x + 0.5) * gray.width) / small.width,
      ((pt.y + 0.5) * gray.height) / small.height,
    ]),
    descriptors: described.type() === cv.CV_32F ? new Float32Array(bytes.buffer) : new Int32Array(bytes.buffer),
  };
}
