import { rescaleQuad, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { median } from '#shared/maths/statistics';
import { maskOfCells } from '../../../imaging/cells';
import { touching } from '../../../imaging/components';
import { andNot, borderBand, type Mask } from '../../../imaging/masks';
import { open } from '../../../imaging/morphology';
import { thumbnail } from '../../../imaging/pyramid';
import { depthsIn } from '../shapes';

/** In pixels: the size at which the ground is read, and how far a shadow or the glass's rim reaches at that size. */
const GROUND_SIDE = 160;
const FRINGE = 2;

/** The ground is even if this share of it is within so many levels of its median. */
const EVEN = { inPhoto: 0.7, inScan: 0.4, levels: 6 };

/** Levels off the ground from which something lies there. */
const CONTRAST = 24;

/**
 * What stands out from an even ground, such as a scanner's lid, outside the outlines. It needs no model, and so finds what
 * the models miss. Undefined if the ground is not even.
 */
export function marksOnGround(picture: Raster, outlines: readonly Quad[], isScan: boolean): Mask | undefined {
  const { width, height, channels, data } = thumbnail(picture, GROUND_SIDE);
  const size = { width, height };
  const depths = outlines.map((quad) => depthsIn(rescaleQuad(quad, picture, size), size));
  const bare: number[] = [];
  for (let y = FRINGE; y < height - FRINGE; y++) {
    for (let at = y * width + FRINGE; at < (y + 1) * width - FRINGE; at++) {
      if (depths.every((own) => own[at] < -FRINGE)) bare.push(at);
    }
  }
  const gaps = new Uint8Array(bare.length);
  for (let channel = 0; channel < channels; channel++) {
    const levels = new Uint8Array(bare.map((at) => data[at * channels + channel]));
    const ground = median(levels);
    levels.forEach((level, index) => (gaps[index] = Math.max(gaps[index], Math.abs(level - ground))));
  }
  if (gaps.filter((gap) => gap <= EVEN.levels).length < (isScan ? EVEN.inScan : EVEN.inPhoto) * bare.length)
    return undefined;
  const standingOut = bare.filter((_, index) => gaps[index] > CONTRAST);
  // Hairs, scratches and the edge of a mount are thin.
  return open(maskOfCells(size, standingOut), 1);
}

/** The marks that are not joined to the picture's border. */
export function withoutIntruders(marks: Mask): Mask {
  return andNot(marks, touching(marks, borderBand(marks, FRINGE + 1)));
}
