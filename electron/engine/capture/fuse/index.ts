import { FEWEST_FUSED, type Burst } from '#shared/capture/burst';
import { isPrintTooSmall } from '#shared/capture/print-size';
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
import { measureBlur } from './lens';
import { Registration, softView } from './register';
import { detailOf, isBlurred, Witness } from './trust';

/** Pixels of the fused picture to each of the camera's. No lens passes detail that would need more. */
export const ENLARGEMENT = 2;

/** Fused pixels: the Gaussian that fills the gaps between samples, and what it and measuring add to an edge's blur. */
const FILL = 0.7;
const OWN_BLUR = 0.95;

/** Fused pixels. Undoing too little blur is harmless, so an edge that cannot be measured counts as sharp. */
const BLUR = { least: 0.9, most: 2.2 };

/**
 * Print that the camera does not resolve needs all of the blur undone. Larger print gets only the least of it, as
 * cleaning sharpens it again, and twice is enough to thin the bar of an e away.
 */
const SHARPENING = { unresolved: { share: 1, rounds: 7 }, resolved: { share: 0.45, rounds: 1 } };
/** Where only this many frames agree, the picture is sharpened at half the pace. */
const DAMPING_FRAMES = 3;

/** Fused pixels within which no stroke may leave paper lighter than it was seen. That forbids haloes and ripples. */
const HALO_RADIUS = 5;

/** Fused pixels at the rim of the box, over which the plain picture takes over. */
const SEAM = 24;

/**
 * The capture, enlarged, with the page made of all the frames that agree with it. Null if they are too few. The
 * capture is the witness throughout: what it does not show cannot come in from another frame.
 */
export function fuse(capture: Raster, burst: Burst): Raster | null {
  const page = fusePage(luma(crop(capture, burst.box)), burst);
  const size = { width: ENLARGEMENT * capture.width, height: ENLARGEMENT * capture.height };
  return page && withLuma(resize(capture, size), page, burst.box);
}

function fusePage(reference: Raster, burst: Burst): Raster | null {
  const { box } = burst;
  const inBox = (corners: Quad): Quad => mapQuad(corners, ([x, y]) => [x - box[0], y - box[1]]);
  const corners = inBox(burst.corners);
  const soft = softView(reference);
  const [registration, witness] = [new Registration(reference, corners), new Witness(soft)];
  const [exposure, detail] = [exposureOf(reference), detailOf(reference)];
  using arena = new Arena();
  const samples = new Samples(ENLARGEMENT * reference.width, ENLARGEMENT * reference.height, arena);
  const add = ({ luma: data, corners: seenAt }: Burst['frames'][number]): boolean => {
    const frame: Raster = { width: reference.width, height: reference.height, channels: 1, data };
    const levels = matchLevels(exposureOf(frame), exposure);
    const matched = applyLut(frame, levels);
    if (isBlurred(detailOf(matched), detail)) return false;
    const { motion, view } = registration.lay(matched, inBox(seenAt));
    const trusted = witness.trustedCells(view);
    if (trusted) accumulate(samples, { frame, motion, trusted, levels });
    return trusted !== null;
  };
  const fused = distinct(burst.frames).filter(add);
  if (fused.length < FEWEST_FUSED) return null;

  const [trusted, levels] = [witness.trustedCells(soft), Float32Array.from({ length: 256 }, (_, level) => level)];
  if (trusted) accumulate(samples, { frame: reference, motion: (point) => point, trusted, levels });
  const isUnresolved = isPrintTooSmall({ ...reference, first: 0, step: 1, stride: reference.width }, corners);
  const enlarged = mapQuad(corners, ([x, y]): Point => [ENLARGEMENT * x, ENLARGEMENT * y]);
  return restore(samples, enlarged, isUnresolved);
}

/** A camera in dim light sends each picture several times, which adds nothing. */
function distinct(frames: Burst['frames']): Burst['frames'] {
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

/** The level under `to` for each level under `from`, as exposure drifts and video's range differs from a picture's. */
function matchLevels(from: Exposure, to: Exposure): Float32Array {
  return Float32Array.from(
    { length: 256 },
    (_, level) => to.mean + ((level - from.mean) * to.deviation) / from.deviation,
  );
}

function restore(samples: Samples, corners: Quad, isUnresolved: boolean): Raster {
  const start = weightedMean(samples, FILL);
  const measured = Math.sqrt(Math.max(0, (measureBlur(start, corners) ?? 0) ** 2 - OWN_BLUR ** 2));
  const { share, rounds } = isUnresolved ? SHARPENING.unresolved : SHARPENING.resolved;
  return deblur(samples, {
    sigma: share * clamp(measured, BLUR.least, BLUR.most),
    start,
    ceiling: dilate(start, HALO_RADIUS),
    rounds,
    damping: DAMPING_FRAMES / ENLARGEMENT ** 2,
  });
}

/** Gives the box of the picture this brightness, in place, and keeps its colours. */
function withLuma(picture: Raster, { width, height, data }: Raster, box: Box): Raster {
  const [left, top] = [ENLARGEMENT * box[0], ENLARGEMENT * box[1]];
  const { channels } = picture;
  const own = luma(crop(picture, [left, top, width, height])).data;
  const pixels = new Uint8ClampedArray(picture.data.buffer, picture.data.byteOffset, picture.data.length);
  for (let y = 0, from = 0; y < height; y++) {
    const rim = Math.min(y, height - 1 - y);
    for (let x = 0, at = ((top + y) * picture.width + left) * channels; x < width; x++, from++) {
      const share = clamp((2 * Math.min(rim, x, width - 1 - x)) / SEAM - 1, 0, 1);
      const change = share * (data[from] - own[from]);
      for (const end = at + channels; at < end; at++) pixels[at] += change;
    }
  }
  return picture;
}
