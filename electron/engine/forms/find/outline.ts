import { centreOf, type Box, type Point } from '#shared/maths/geometry';
import { mean, median, spread } from '#shared/maths/statistics';
import type { Mask } from '../../../imaging/masks';
import { cutPatch, PATCH_SIDE, placeOf } from '../read/marks/patch';
import type { Sheet } from './sheet';

/** A bubble shows at least this share of its outline. */
export const OUTLINED = 0.8;
const OUTLINE_SAMPLES = 32;

/** The rim starts at this share of a bubble's radius, outside its letter. */
const RIM = 0.6;

/** A bubble's rim reaches this normalised cross-correlation with the median rim, and a word does not. */
const SAME_RIM = 0.55;
const SAMPLED = 25;

/** Says whether a box has the rim that most of these have: an outline, with paper on both sides of it. */
export function ringTest(boxes: readonly Box[], isRound: boolean, { gray }: Sheet): (box: Box) => boolean {
  const rim = Array.from({ length: PATCH_SIDE ** 2 }, (_, at) => at).filter((at) => {
    const [x, y] = placeOf(at);
    return (isRound ? Math.hypot(x, y) : Math.max(Math.abs(x), Math.abs(y))) > RIM && Math.hypot(x, y) < 1.4;
  });
  const rimOf = (box: Box): number[] => {
    const patch = cutPatch(gray, box);
    return normalised(rim.map((at) => patch[at]));
  };
  const rims = spread(boxes, SAMPLED).map(rimOf);
  const typical = normalised(rim.map((_, index) => median(rims.map((levels) => levels[index]))));
  return (box) => rimOf(box).reduce((total, level, index) => total + level * typical[index], 0) > SAME_RIM;
}

function normalised(levels: readonly number[]): number[] {
  const middle = mean(levels);
  const length = Math.hypot(...levels.map((level) => level - middle)) || 1;
  return levels.map((level) => (level - middle) / length);
}

/** How much of the oval or rectangle that just fits in the box is drawn. */
export function outlineShare(box: Box, isRound: boolean, ink: Mask): number {
  const [middleX, middleY] = centreOf(box);
  const depths = [0.5, 1.5, 0.5 + 0.1 * box[3]];
  let drawn = 0;
  for (let sample = 0; sample < OUTLINE_SAMPLES; sample++) {
    const angle = (2 * Math.PI * sample) / OUTLINE_SAMPLES;
    const [u, v] = [Math.cos(angle), Math.sin(angle)];
    const reach = isRound ? 1 : 1 / Math.max(Math.abs(u), Math.abs(v));
    const at = (depth: number): Point => [
      middleX + reach * u * (box[2] / 2 - depth),
      middleY + reach * v * (box[3] / 2 - depth),
    ];
    if (depths.some((depth) => isSet(ink, at(depth)))) drawn++;
  }
  return drawn / OUTLINE_SAMPLES;
}

export function isSet({ width, data }: Mask, [x, y]: Point): boolean {
  return x >= 0 && x < width && data[Math.floor(y) * width + Math.floor(x)] > 0;
}
