import { FEWEST_FUSED, type Burst } from '#shared/capture/burst';
import { isTextTooSmall } from '#shared/capture/text-size';
import { clamp, mapQuad, type Box, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { Arena } from '../../../imaging/arena';
import { applyLut } from '../../../imaging/arithmetic';
import { luma } from '../../../imaging/channels';
import { crop } from '../../../imaging/crop';
import { deblur, Samples, weightedMean } from '../../../imaging/deblur';
import { histogramOf } from '../../../imaging/histogram';
import { dilate } from '../../../imaging/morphology';
import { resize } from '../../../imaging/resize';
import { accumulate } from './accumulate';
import { measureBlur } from './edge-blur';
import { Registration, warpSmoothed } from './register';
import { detailOf, isBlurred, ConsistencyCheck } from './robustness';

/** The super-resolution factor. No webcam lens resolves detail that would need more. */
export const ENLARGEMENT = 2;

/**
 * Sigmas in fused pixels: of the Gaussian that fills gaps between samples, and of the blur that it and measuring add.
 */
const FILL_SIGMA = 0.7;
const ADDED_BLUR = 0.95;

/** The range of the blur's sigma, in fused pixels. If it cannot be measured the minimum is used, which is harmless. */
const BLUR = { min: 0.9, max: 2.2 };

/**
 * Text that the camera does not resolve needs the whole blur undone. Larger text gets only a little, because
 * enhancement sharpens it again, and sharpening twice can erase the bar of an e.
 */
const SHARPENING = { unresolved: { share: 1, rounds: 7 }, resolved: { share: 0.45, rounds: 1 } };
/** Where only this many frames contribute, deconvolution takes steps of half the size. */
const DAMPING_FRAMES = 3;

/** No pixel may end up brighter than the brightest within this many fused pixels. That prevents haloes and ringing. */
const HALO_RADIUS = 5;

/** The fused box blends into the plain enlargement over a border of this many fused pixels. */
const BLEND_WIDTH = 24;

/**
 * Multi-frame super-resolution: registers the burst on the capture, accumulates it on a finer grid and deconvolves.
 * Only pixels that agree with the capture are used, so nothing that it does not show can appear. Null if too few frames
 * agree.
 */
export function fuse(capture: Raster, burst: Burst): Raster | null {
  const page = fusePage(luma(crop(capture, burst.box)), burst);
  const size = { width: ENLARGEMENT * capture.width, height: ENLARGEMENT * capture.height };
  return page && replaceLuma(resize(capture, size), page, burst.box);
}

function fusePage(reference: Raster, burst: Burst): Raster | null {
  const { box } = burst;
  const inBox = (corners: Quad): Quad => mapQuad(corners, ([x, y]) => [x - box[0], y - box[1]]);
  const corners = inBox(burst.corners);
  const smoothed = warpSmoothed(reference);
  const [registration, checker] = [new Registration(reference, corners), new ConsistencyCheck(smoothed)];
  const [exposure, detail] = [exposureOf(reference), detailOf(reference)];
  using arena = new Arena();
  const samples = new Samples(ENLARGEMENT * reference.width, ENLARGEMENT * reference.height, arena);
  const add = ({ luma: data, corners: frameCorners }: Burst['frames'][number]): boolean => {
    const frame: Raster = { width: reference.width, height: reference.height, channels: 1, data };
    const levels = matchLevels(exposureOf(frame), exposure);
    const matched = applyLut(frame, levels);
    if (isBlurred(detailOf(matched), detail)) return false;
    const { motion, view } = registration.register(matched, inBox(frameCorners));
    const inliers = checker.inlierCells(view);
    if (inliers) accumulate(samples, { frame, motion, inliers, levels });
    return inliers !== null;
  };
  const fused = withoutDuplicates(burst.frames).filter(add);
  if (fused.length < FEWEST_FUSED) return null;

  const [inliers, levels] = [checker.inlierCells(smoothed), Float32Array.from({ length: 256 }, (_, level) => level)];
  if (inliers) accumulate(samples, { frame: reference, motion: (point) => point, inliers, levels });
  const isUnresolved = isTextTooSmall({ ...reference, first: 0, step: 1, stride: reference.width }, corners);
  const enlarged = mapQuad(corners, ([x, y]): Point => [ENLARGEMENT * x, ENLARGEMENT * y]);
  return deconvolve(samples, enlarged, isUnresolved);
}

/** In dim light a camera repeats frames, and the copies add nothing. */
function withoutDuplicates(frames: Burst['frames']): Burst['frames'] {
  return frames.filter(({ luma: own }, index) => frames.findIndex(({ luma }) => !Buffer.compare(luma, own)) === index);
}

interface Exposure {
  mean: number;
  deviation: number;
}

function exposureOf({ data }: Raster): Exposure {
  const counts = histogramOf(data, 7);
  const meanOf = (power: number): number =>
    counts.reduce((total, count, level) => total + count * level ** power, 0) / sum(counts);
  return { mean: meanOf(1), deviation: Math.sqrt(meanOf(2) - meanOf(1) ** 2) || 1 };
}

/** A lookup table that matches mean and deviation. Exposure drifts, and video's range differs from a photo's. */
function matchLevels(from: Exposure, to: Exposure): Float32Array {
  const gain = to.deviation / from.deviation;
  return Float32Array.from({ length: 256 }, (_, level) => to.mean + gain * (level - from.mean));
}

function deconvolve(samples: Samples, corners: Quad, isUnresolved: boolean): Raster {
  const start = weightedMean(samples, FILL_SIGMA);
  const measured = Math.sqrt(Math.max(0, (measureBlur(start, corners) ?? 0) ** 2 - ADDED_BLUR ** 2));
  const { share, rounds } = isUnresolved ? SHARPENING.unresolved : SHARPENING.resolved;
  return deblur(samples, {
    sigma: share * clamp(measured, BLUR.min, BLUR.max),
    start,
    ceiling: dilate(start, HALO_RADIUS),
    rounds,
    damping: DAMPING_FRAMES / ENLARGEMENT ** 2,
  });
}

/** Replaces the luma inside the box, in place, and keeps the chroma. */
function replaceLuma(picture: Raster, { width, height, data }: Raster, box: Box): Raster {
  const [left, top] = [ENLARGEMENT * box[0], ENLARGEMENT * box[1]];
  const { channels } = picture;
  const own = luma(crop(picture, [left, top, width, height])).data;
  const pixels = new Uint8ClampedArray(picture.data.buffer, picture.data.byteOffset, picture.data.length);
  for (let y = 0, from = 0; y < height; y++) {
    const toBorder = Math.min(y, height - 1 - y);
    for (let x = 0, at = ((top + y) * picture.width + left) * channels; x < width; x++, from++) {
      const share = clamp((2 * Math.min(toBorder, x, width - 1 - x)) / BLEND_WIDTH - 1, 0, 1);
      const change = share * (data[from] - own[from]);
      for (const end = at + channels; at < end; at++) pixels[at] += change;
    }
  }
  return picture;
}
