import type { Raster } from '#shared/raster';

/** Light of one colour everywhere. */
export function evenLight(channels: Raster['channels'], colour: readonly number[]): Raster {
  return { width: 1, height: 1, channels, data: Uint8Array.from(colour.slice(0, channels)) };
}
