import Vips from 'wasm-vips';
import type { Raster } from '#shared/maths/raster';
import { MM_PER_INCH } from '#shared/page/sheet';

export type Image = Vips.Image;

export async function startVips(dynamicLibraries: string[]): Promise<typeof Vips> {
  const started = await Vips({
    dynamicLibraries,
    // Whatever matters about a file is thrown, and its warnings would only litter the terminal.
    preRun: (module: { ENV: Record<string, string> }) => (module.ENV.VIPS_WARNING = '0'),
  });
  // Pages are spread over the cores already, and the cache would hold on to whole files.
  started.concurrency(1);
  started.Cache.max(0);
  return started;
}

export const vips = await startVips([]);

/** Applies the steps in turn, and frees every image but the last. A step with nothing to do returns its input. */
export function pipe(first: Image, ...steps: readonly ((image: Image) => Image)[]): Image {
  return steps.reduce((image, step) => {
    let next: Image | undefined;
    try {
      return (next = step(image));
    } finally {
      if (next !== image) image.delete();
    }
  }, first);
}

export function imageOf({ data, width, height, channels }: Raster): Image {
  return vips.Image.newFromMemory(data, width, height, channels, vips.BandFormat.uchar);
}

export function hasField(image: Image, name: string): boolean {
  return image.getTypeof(name) !== 0;
}

/** The last line of an error from libvips, which arrives as a WASM exception of `[type, text]`. */
export function vipsMessage(error: unknown): string | undefined {
  const { message } = Object(error) as { message?: unknown };
  if (!Array.isArray(message)) return undefined;
  // Warnings about earlier files pile up ahead of it.
  return message
    .join('\n')
    .trim()
    .split('\n')
    .at(-1)
    ?.replace(/^\w+: /, '');
}

/** For saving. */
export function withResolution(picture: Raster, dpi = 72): Image {
  const [interpretation, resolution] = [picture.channels === 1 ? 'b-w' : 'srgb', dpi / MM_PER_INCH];
  return pipe(imageOf(picture), (image) => image.copy({ interpretation, xres: resolution, yres: resolution }));
}
