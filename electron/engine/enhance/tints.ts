import type { Raster } from '#shared/maths/raster';
import { median, quantile } from '#shared/maths/statistics';
import { subtract } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { labelComponents } from '../../imaging/components';
import { and, not, type Mask } from '../../imaging/masks';
import { erode } from '../../imaging/morphology';
import { lightOn } from './light';

/** Pixels in from a patch's outline: its colour is read between these two. */
const HEM = { outer: 3, inner: 4 };
const LEAST_HEM = 40;

/** Light that changes by less than this ratio around a patch is carried across it well enough. */
const SHADED = 1.12;

/** A patch is one flat tint if this share of its hem is within the tolerance of one colour, and so is this much of all of it. */
const FLAT = { tolerance: 0.1, hem: 0.6, whole: 0.85 };

/** The share by which a shadow may dim one channel more than another. */
const TINGE = 0.16;

/**
 * The light on the whole sheet. It is read from bare paper, and also from flat tints that a shadow crosses: where paper
 * and tint meet, they tell the tint's colour, and the tint then shows the light as well as paper does.
 */
export function lightThroughTints(blank: Raster, tones: Mask, sheet: Mask): Raster {
  const paper = not(tones);
  const light = lightOn(blank, paper);
  const inner = erode(and(tones, sheet), HEM.outer);
  if (!inner.data.includes(255)) return light;
  const hem = subtract(inner, erode(tones, HEM.inner)).data;
  const { labels, count } = labelComponents(inner);
  const patches = Array.from({ length: count }, (): number[] => []);
  for (let pixel = 0; pixel < labels.length; pixel++) if (labels[pixel]) patches[labels[pixel]].push(pixel);

  const [untinted, gray] = [{ ...blank, data: blank.data.slice() }, luma(light).data];
  const read = patches.flatMap((pixels) => {
    const edge = pixels.filter((pixel) => hem[pixel]);
    return edge.length < LEAST_HEM ? [] : untint(untinted, light, gray, pixels, edge);
  });
  for (const pixel of read) paper.data[pixel] = 255;
  return read.length > 0 ? lightOn(untinted, paper) : light;
}

/** Divides a flat tint out of the picture, in place, and gives the pixels that then show the light. */
function untint(
  { channels, data }: Raster,
  light: Raster,
  gray: Uint8Array,
  pixels: number[],
  hem: number[],
): number[] {
  const around = hem.map((pixel) => gray[pixel]);
  const [dimmest, brightest] = [quantile(around, 0.02), quantile(around, 0.98)];
  if (brightest < SHADED * dimmest) return [];

  const ratio = (pixel: number, channel: number): number =>
    data[pixel * channels + channel] / (light.data[pixel * channels + channel] || 1);
  const tint = Array.from({ length: channels }, (_, channel) => median(hem.map((pixel) => ratio(pixel, channel))));
  const isNear = (value: number, to: number, within = FLAT.tolerance): boolean => Math.abs(value - to) <= within * to;
  const even = hem.filter((pixel) => tint.every((share, channel) => isNear(ratio(pixel, channel), share)));
  if (even.length < FLAT.hem * hem.length) return [];

  const explained = pixels.filter((pixel) => {
    const shade = ratio(pixel, channels >> 1) / tint[channels >> 1];
    const level = shade * gray[pixel];
    const isLit = level > (1 - FLAT.tolerance) * dimmest && level < (1 + FLAT.tolerance) * brightest;
    return isLit && tint.every((share, channel) => isNear(ratio(pixel, channel) / share, shade, TINGE));
  });
  if (explained.length < FLAT.whole * pixels.length) return [];
  for (const pixel of explained) {
    tint.forEach((share, channel) => {
      data[pixel * channels + channel] = Math.min(255, data[pixel * channels + channel] / share + 0.5);
    });
  }
  return explained;
}
