import type { Raster } from '#shared/maths/raster';
import { makePicture, RESULT } from './kernels/call';

/** The picture itself if it is grey already. */
export function luma(picture: Raster): Raster {
  const { width, height, channels, data } = picture;
  return channels === 1 ? picture : makePicture('luma', { width, height, channels: 1 }, [data, width * height, RESULT]);
}

/** A grey picture, repeated in each of so many channels. */
export function withChannels(gray: Raster, channels: Raster['channels']): Raster {
  const { width, height, data } = gray;
  return gray.channels === channels
    ? gray
    : makePicture('triple', { width, height, channels }, [data, data.length, RESULT]);
}

/** The highest of each pixel's levels. */
export function maxChannel(picture: Raster): Raster {
  const { width, height, channels, data } = picture;
  return channels === 1
    ? picture
    : makePicture('maxChannel', { width, height, channels: 1 }, [data, width * height, RESULT]);
}
