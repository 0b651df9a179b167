import type Sharp from 'sharp';
import type { Raster } from '#shared/maths/raster';
import { allocate, type Arena, type Shape } from '../../imaging/arena';

const OPTIONS = { ignoreIcc: true, failOn: 'truncated', unlimited: true, limitInputPixels: false } as const;

const loading = load();

/**
 * The stored pixels of a grey or YCbCr JPEG, by the native build of libvips. They are those that the WASM build gives, in
 * half the time and with no warm-up. Undefined if that build is not there or fails, so that the WASM one has the last word.
 */
export async function decodeNatively(file: Uint8Array, shape: Shape, arena?: Arena): Promise<Raster | undefined> {
  const sharp = await loading;
  const pixels = await sharp?.(file, OPTIONS)
    .toColourspace(shape.channels === 1 ? 'b-w' : 'srgb')
    .raw()
    .toBuffer()
    .catch(() => undefined);
  if (pixels?.length !== shape.width * shape.height * shape.channels) return undefined;
  const picture = allocate(shape, arena);
  picture.data.set(pixels);
  return picture;
}

/** It is an optional dependency, and its GLib collides with Electron's. */
async function load(): Promise<typeof Sharp | undefined> {
  if (process.versions.electron) return undefined;
  const sharp = (await import('sharp').catch(() => undefined))?.default;
  // Pages are spread over the cores already, and the cache would hold on to whole files.
  sharp?.concurrency(1);
  sharp?.cache(false);
  return sharp;
}
