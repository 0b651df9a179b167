import { FEWEST_FUSED, type Burst } from '#shared/capture/burst';
import { isPrintTooSmall } from '#shared/capture/print-size';
import { clamp, mapQuad, type Box, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { crop, dilate, luma } from '../../kernels/basic';
import { deblur, Samples, weightedMean } from '../../kernels/deblur';
import { resample, sampleMap } from '../../kernels/resample';
import { accumulate } from './accumulate';
import { measureBlur } from './lens';
import { Registration, softView } from './register';
import { isBlurred, Witness } from './trust';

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
  const { box } = burst;
  const reference = luma(crop(capture, box));
  const inBox = (corners: Quad): Quad => mapQuad(corners, ([x, y]) => [x - box[0], y - box[1]]);
  const corners = inBox(burst.corners);
  const soft = softView(reference);
  const [registration, witness] = [new Registration(reference, corners), new Witness(soft)];
  const samples = new Samples(ENLARGEMENT * reference.width, ENLARGEMENT * reference.height);

  let fused = 0;
  for (const { luma: data, corners: seenAt } of distinct(burst.frames)) {
    const frame = { ...reference, data };
    const levels = matchLevels(frame, reference);
    const matched = relevelled(frame, levels);
    if (isBlurred(matched, reference)) continue;
    const motion = registration.motionTo(matched, inBox(seenAt));
    const trusted = witness.trustedCells(softView(matched, motion));
    if (!trusted) continue;
    accumulate(samples, { frame, motion, trusted, levels });
    fused++;
  }
  if (fused < FEWEST_FUSED) return null;
  const [trusted, levels] = [witness.trustedCells(soft), Float32Array.from({ length: 256 }, (_, level) => level)];
  if (trusted) accumulate(samples, { frame: reference, motion: (point) => point, trusted, levels });

  const isUnresolved = isPrintTooSmall({ ...reference, first: 0, step: 1, stride: reference.width }, corners);
  const enlarged = mapQuad(corners, ([x, y]): Point => [ENLARGEMENT * x, ENLARGEMENT * y]);
  return withLuma(enlarge(capture), restore(samples, enlarged, isUnresolved), box);
}

/** A camera in dim light sends each picture several times, which adds nothing. */
function distinct(frames: Burst['frames']): Burst['frames'] {
  return frames.filter(({ luma: own }, index) => frames.findIndex(({ luma }) => !Buffer.compare(luma, own)) === index);
}

/** The level in `to` for each level in `from`, as exposure drifts and video's range differs from a picture's. */
function matchLevels(from: Raster, to: Raster): Float32Array {
  const [own, wanted] = [from, to].map(({ data }) => {
    let [count, total, squares] = [0, 0, 0];
    for (let at = 0; at < data.length; at += 7, count++) {
      total += data[at];
      squares += data[at] ** 2;
    }
    return { mean: total / count, deviation: Math.sqrt(squares / count - (total / count) ** 2) || 1 };
  });
  return Float32Array.from(
    { length: 256 },
    (_, level) => wanted.mean + ((level - own.mean) * wanted.deviation) / own.deviation,
  );
}

function relevelled(picture: Raster, levels: Float32Array): Raster {
  const [table, data] = [Uint8ClampedArray.from(levels), new Uint8Array(picture.data.length)];
  for (let at = 0; at < data.length; at++) data[at] = table[picture.data[at]];
  return { ...picture, data };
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

function enlarge(picture: Raster): Raster {
  const size = { width: ENLARGEMENT * picture.width, height: ENLARGEMENT * picture.height };
  return resample(
    picture,
    sampleMap(size, ([x, y]) => [x * picture.width, y * picture.height]),
    1,
  );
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
