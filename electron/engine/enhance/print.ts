import type { Raster } from '#shared/raster';
import { darker, darkerBy, lighter, subtract, type Gap, type Mask } from '../kernels/arithmetic';
import { close, dilate, erode, fillBasins, luma } from '../kernels/basic';
import { channelPercentiles } from './histogram';
import { countIn, maskOf, regionsOf, type Regions } from './regions';

/** A step this high within three pixels is an edge whatever lies around it. */
const STRONG_STEP: Gap = { share: 0.25, levels: 5 };

/** A weaker one is an edge if it is this much of the whole change within nine pixels. A shadow's is more gradual. */
const WEAK_STEP: Gap = { share: 0.04, levels: 5 };
const ABRUPTNESS = 0.55;

/** How much darker than its surroundings a patch must be to be noticed. */
const PATCH_DEPTH: Gap = { share: 0.075, levels: 5 };

/** Pixels. A band up to twice this wide is followed along its length, however the light changes on the way. */
const BAND_RADIUS = 16;

/**
 * A patch is print if this share of it is a basin, and this share of its outline falls away within five pixels. One that
 * covers less than the `large` share of the page needs that much less outline: blurred words are small, shadows are not.
 */
const PRINTED_PATCH = { basin: 0.3, steepOutline: 0.62, large: 0.01 };
const STEEP: Gap = { share: 0.06, levels: 5 };

/** A tint parts the channels by this share of the paper's brightness. So can a coloured lamp, but with no steep outline. */
const TINT = { cast: 0.25, steepOutline: 0.4 };

/** Where brightness or colour changes as abruptly as at the edge of something printed. */
export function printEdges(blank: Raster): Mask {
  const [high, low] = [dilate(blank, 1), erode(blank, 1)];
  const [step, wideStep] = [subtract(high, low), subtract(dilate(high, 3), erode(low, 3))];
  const gradual = darkerBy(luma(step), luma(wideStep), { share: 1 - ABRUPTNESS, levels: 0 });
  return lighter(darkerBy(low, high, STRONG_STEP), subtract(darkerBy(low, high, WEAK_STEP), gradual));
}

/**
 * Photographs, stamps, shading in pencil and tinted cells, even where their edges are soft. A shadow comes in from
 * outside the page, so a dark patch with lighter paper all around it is print, unless it is only a shadow's gentle core.
 */
export function enclosedPrint(blank: Raster): Mask {
  const basins = darkerBy(blank, fillBasins(blank), PATCH_DEPTH);
  const patches = lighter(basins, darkerBy(blank, close(blank, BAND_RADIUS), PATCH_DEPTH));
  const regions = regionsOf(patches);
  const [area, basin] = [countIn(regions, patches), countIn(regions, basins)];
  const steep = steepShares(regions, patches, blank, STEEP);
  return maskOf(regions, (label) => {
    const size = Math.min(1, area[label] / (PRINTED_PATCH.large * patches.data.length));
    return basin[label] >= PRINTED_PATCH.basin * area[label] && steep[label] >= size * PRINTED_PATCH.steepOutline;
  });
}

/** For each region of a mask, the share of its outline across which the picture makes the step within five pixels. */
export function steepShares(regions: Regions, mask: Mask, picture: Raster, step: Gap): Float32Array {
  const outlines = subtract(mask, erode(mask, 1));
  const lengths = countIn(regions, outlines);
  const steep = countIn(regions, darker(outlines, darkerBy(erode(picture, 2), dilate(picture, 2), step)));
  return Float32Array.from(steep, (count, label) => count / (lengths[label] || 1));
}

/** Patches far from the page's usual colour, even if they run off the page. */
export function colouredPrint(blank: Raster): Mask {
  const patches = tinted(blank);
  if (!patches.data.includes(255)) return patches;
  const regions = regionsOf(patches);
  const steep = steepShares(regions, patches, blank, STEEP);
  return maskOf(regions, (label) => steep[label] >= TINT.steepOutline);
}

function tinted(blank: Raster): Mask {
  const { width, height, channels, data } = blank;
  const mask = new Uint8Array(width * height);
  if (channels === 3) {
    const [red, green, blue] = channelPercentiles(blank, 0.7).map((level) => Math.round(2 ** 16 / Math.max(1, level)));
    const limit = Math.round(TINT.cast * 2 ** 16);
    for (let pixel = 0, at = 0; pixel < mask.length; pixel++, at += 3) {
      const redOver = data[at] * red - data[at + 1] * green;
      const blueOver = data[at + 2] * blue - data[at + 1] * green;
      if (Math.abs(redOver) > limit || Math.abs(blueOver) > limit || Math.abs(redOver - blueOver) > limit)
        mask[pixel] = 255;
    }
  }
  return { width, height, channels: 1, data: mask };
}
