import { frameCorners, mapQuad, rescaleQuad, shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { countIn, labelComponents } from '../../imaging/components';
import { crop } from '../../imaging/crop';
import { andNot, darkerBy, not, or, threshold, type Gap, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { Registration, warpSmoothed } from '../capture/fuse/register';
import { renderPage } from '../render';
import type { OpenPage } from '../workspace';

/** In pixels on the long side. At the larger, one ten-point digit differs from another. The smaller finds the shift. */
const [SIDE, COARSE_SIDE] = [1800, 450];

/** The share of each side that is left out, as two crops of one sheet differ there. */
const BORDER = 0.025;

/** Ink is missing from the other page if nothing within a pixel there is even nearly as dark. */
const INK_LEVEL = 150;
const MISSING: Gap = { share: 0.55, levels: 0 };

/** So many such pixels close together are another letter or another mark. Fewer are dust. */
const LEAST_CHANGE = 4;

/** Registers one page on the other, and looks for any mark that only one has. When in doubt, they are not the same. */
export async function isSamePage(one: OpenPage, other: OpenPage): Promise<boolean> {
  const reference = await plainly(one);
  const [first, second] = [warpSmoothed(reference), registered(resize(await plainly(other), reference), reference)];
  const [left, top] = [BORDER * reference.width, BORDER * reference.height];
  const changes = crop(or(onlyIn(first, second), onlyIn(second, first)), [
    left,
    top,
    reference.width - 2 * left,
    reference.height - 2 * top,
  ]);
  return countIn(labelComponents(dilate(changes, 2)), changes).every((pixels) => pixels < LEAST_CHANGE);
}

async function plainly({ source, recipe }: OpenPage): Promise<Raster> {
  const plain = { ...recipe, filter: 'gray', brightness: 0, contrast: 0, sharpness: 0 } as const;
  return (await renderPage(source, plain, SIDE)).picture;
}

function registered(page: Raster, reference: Raster): Raster {
  const small = shrinkToFit(reference, COARSE_SIDE);
  const frame = frameCorners(small);
  const { motion } = new Registration(resize(reference, small), frame).register(resize(page, small), frame);
  const corners = rescaleQuad(mapQuad(frame, motion), small, reference);
  return warpSmoothed(page, new Registration(reference, frameCorners(reference)).register(page, corners).motion);
}

function onlyIn(page: Raster, other: Raster): Mask {
  return andNot(darkerBy(not(erode(other, 1)), not(page), MISSING), threshold(page, INK_LEVEL));
}
