import { crop } from '#electron/imaging/crop';
import { BurstRecorder } from '#shared/capture/burst-recorder';
import { lumaOf } from '#shared/capture/raw-frame';
import { mapQuad, type Quad, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { photograph, pose, seeded } from './drawing';
import { toRawFrame } from './film';
import { blurred, resized } from './scenes';

/** Pixels of the scene to each of the camera's, and how many of them the hand shakes by. */
const FINENESS = 3;
const TREMOR = 6;

/** The frames that a webcam gives of a sheet in the hand: each a little elsewhere, soft and noisy. */
export function heldInHand(sheet: Raster, size: Size, count: number, fill = 0.88) {
  const [width, height] = [FINENESS * size.width, FINENESS * size.height];
  const wide = { width: width + TREMOR, height: height + TREMOR };
  const { photo, corners } = photograph(sheet, { size: wide, corners: pose(sheet, wide, { tilt: [4, 2, 2], fill }) });
  const [scene, random] = [blurred(photo, 1.5), seeded(count)];
  const frames = Array.from({ length: count }, () => {
    const [x, y] = [random(), random()].map((share) => Math.floor(share * TREMOR));
    const frame = resized(crop(scene, [x, y, width, height]), size);
    const levels = new Uint8ClampedArray(frame.data.buffer, frame.data.byteOffset, frame.data.length);
    for (let at = 0; at < levels.length;) {
      const noise = 10 * (random() - random());
      for (const end = at + 3; at < end; at++) levels[at] += noise;
    }
    return frame;
  });
  return { frames, corners: mapQuad(corners, ([x, y]) => [(x - TREMOR / 2) / FINENESS, (y - TREMOR / 2) / FINENESS]) };
}

export function burstOf(frames: readonly Raster[], corners: Quad) {
  const lumas = frames.map((frame) => lumaOf(toRawFrame(frame), 0));
  const recorder = BurstRecorder.around(corners, lumas[0])!;
  for (const luma of lumas) recorder.add(luma, corners);
  return recorder.burst(corners)!;
}
