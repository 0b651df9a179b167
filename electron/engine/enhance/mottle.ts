import type { Raster } from '#shared/raster';
import { luma } from '../kernels/basic';
import { percentile } from './histogram';

/** Evened-out levels from this one on are taken for bare paper. */
const BARE_LEVEL = 215;

/** Of the light. Smooth paper lies less than the first under it on average, and the light is dimmed by at most the last. */
const MOTTLE = { usual: 0.025, spread: 2, most: 0.12 };

/**
 * The light follows the brightest spots of the paper, so rough or yellowed paper lies well under it, in blue most of all.
 * This is the light dimmed in each channel until that mottle is white too. `evened` is the page divided by the light.
 */
export function belowMottle(light: Raster, evened: Raster): Raster {
  const { channels } = light;
  const gray = luma(evened).data;
  const gains = Array.from({ length: channels }, (_, channel) => {
    const counts = new Uint32Array(256);
    for (let pixel = 0; pixel < gray.length; pixel += 13) {
      if (gray[pixel] >= BARE_LEVEL) counts[evened.data[pixel * channels + channel]]++;
    }
    const excess = 1 - percentile(counts, 0.5) / 255 - MOTTLE.usual;
    return 1 - Math.min(MOTTLE.most, MOTTLE.spread * Math.max(0, excess));
  });
  if (gains.every((gain) => gain === 1)) return light;
  const data = new Uint8Array(light.data.length);
  for (let at = 0; at < data.length; at++) data[at] = light.data[at] * gains[at % channels];
  return { ...light, data };
}
