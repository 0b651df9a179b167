import type { Raster } from '#shared/raster';
import type { Rim } from './rim';

/**
 * Levels between a pixel's strongest and weakest channel that make it coloured. Black ink takes on some of the lamp's
 * colour, so the darker a pixel, the more it needs.
 */
const COLOURED = { levels: 20, ofDarkness: 0.12 };

/** Coloured pixels, each beside another, that make a patch: about a tick with a ballpoint pen. */
const LEAST_PATCH = 12;

/** Whether a survey's picture, with its light evened out, shows any colour inside its rim. */
export function hasColour({ width, height, channels, data }: Raster, rim: Rim | null): boolean {
  if (channels === 1) return false;
  // Clear of the rim's blurred edge too.
  const [top, right, bottom, left] = (rim ?? [[], [], [], []]).map((depths) => Math.max(0, ...depths) + 0.005);
  let patch = 0;
  for (let y = Math.floor(top * height); y < (1 - bottom) * height; y++) {
    let followsColour = false;
    for (let x = Math.floor(left * width); x < (1 - right) * width; x++) {
      const at = 3 * (y * width + x);
      const most = Math.max(data[at], data[at + 1], data[at + 2]);
      const least = Math.min(data[at], data[at + 1], data[at + 2]);
      const isColoured = most - least > COLOURED.levels + COLOURED.ofDarkness * (255 - most);
      if (isColoured && followsColour && ++patch >= LEAST_PATCH) return true;
      followsColour = isColoured;
    }
  }
  return false;
}

/** Under a lamp that leaves one channel below this share of another, on this share of the page, colours cannot be told. */
const STARVED = { channel: 0.15, page: 0.03 };

export function lacksChannel({ channels, data }: Raster): boolean {
  if (channels === 1) return false;
  const step = 3 * 31;
  let starved = 0;
  for (let at = 0; at < data.length; at += step) {
    const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
    if (Math.min(red, green, blue) < STARVED.channel * Math.max(red, green, blue)) starved++;
  }
  return starved * step > STARVED.page * data.length;
}

/** The picture with no channel under half of the strongest. A channel that gets little light is mostly noise. */
export function tempered(picture: Raster): Raster {
  if (!lacksChannel(picture)) return picture;
  const data = picture.data.slice();
  for (let at = 0; at < data.length; at += 3) {
    const least = Math.max(data[at], data[at + 1], data[at + 2]) >> 1;
    for (let channel = at; channel < at + 3; channel++) data[channel] = Math.max(data[channel], least);
  }
  return { ...picture, data };
}
