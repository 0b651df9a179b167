import type { Raster } from '#shared/maths/raster';
import { median, quantile } from '#shared/maths/statistics';
import { luma } from '../../imaging/channels';
import { labelComponents } from '../../imaging/components';
import { and, andNot, not, type Mask } from '../../imaging/masks';
import { erode } from '../../imaging/morphology';
import { inpaint } from './light';

/** A patch's colour is sampled in a band between these distances inside its outline, in pixels. */
const BAND = { outer: 3, inner: 4 };
const LEAST_BAND_AREA = 40;

/** If the light around a patch varies by less than this ratio, inpainting across it is good enough. */
const SHADED = 1.12;

/** A patch is a flat tint if these shares of its band, and of its whole area, are within `tolerance` of one colour. */
const FLAT = { tolerance: 0.1, band: 0.6, whole: 0.85 };

/** The share by which a shadow may dim one channel more than another. */
const HUE_SHIFT = 0.16;

/**
 * Estimates the illumination from bare paper, and from flat tints that a shadow crosses: a tint's colour is measured
 * where it meets the paper and divided out, after which it shows the light as well as paper does.
 */
export function lightThroughTints(background: Raster, tones: Mask, sheet: Mask): Raster {
  const paper = not(tones);
  const light = inpaint(background, paper);
  const inner = erode(and(tones, sheet), BAND.outer);
  if (!inner.data.includes(255)) return light;
  const band = andNot(inner, erode(tones, BAND.inner)).data;
  const { labels, count } = labelComponents(inner);
  const patches = Array.from({ length: count }, (): number[] => []);
  for (let pixel = 0; pixel < labels.length; pixel++) if (labels[pixel]) patches[labels[pixel]].push(pixel);

  const [untinted, gray] = [{ ...background, data: background.data.slice() }, luma(light).data];
  const read = patches.flatMap((pixels) => {
    const edge = pixels.filter((pixel) => band[pixel]);
    return edge.length < LEAST_BAND_AREA ? [] : untint(untinted, light, gray, pixels, edge);
  });
  for (const pixel of read) paper.data[pixel] = 255;
  return read.length > 0 ? inpaint(untinted, paper) : light;
}

/** Divides a flat tint out of the picture, in place, and gives the pixels that then show the light. */
function untint(
  { channels, data }: Raster,
  light: Raster,
  gray: Uint8Array,
  pixels: number[],
  band: number[],
): number[] {
  const around = band.map((pixel) => gray[pixel]);
  const [dimmest, brightest] = [quantile(around, 0.02), quantile(around, 0.98)];
  if (brightest < SHADED * dimmest) return [];

  const ratio = (pixel: number, channel: number): number =>
    data[pixel * channels + channel] / (light.data[pixel * channels + channel] || 1);
  const tint = Array.from({ length: channels }, (_, channel) => median(band.map((pixel) => ratio(pixel, channel))));
  const isNear = (value: number, to: number, within = FLAT.tolerance): boolean => Math.abs(value - to) <= within * to;
  const even = band.filter((pixel) => tint.every((share, channel) => isNear(ratio(pixel, channel), share)));
  if (even.length < FLAT.band * band.length) return [];

  const explained = pixels.filter((pixel) => {
    const shade = ratio(pixel, channels >> 1) / tint[channels >> 1];
    const level = shade * gray[pixel];
    const isLit = level > (1 - FLAT.tolerance) * dimmest && level < (1 + FLAT.tolerance) * brightest;
    return isLit && tint.every((share, channel) => isNear(ratio(pixel, channel) / share, shade, HUE_SHIFT));
  });
  if (explained.length < FLAT.whole * pixels.length) return [];
  for (const pixel of explained) {
    tint.forEach((share, channel) => {
      data[pixel * channels + channel] = Math.min(255, data[pixel * channels + channel] / share + 0.5);
    });
  }
  return explained;
}
