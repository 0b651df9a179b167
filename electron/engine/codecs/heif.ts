import type Vips from 'wasm-vips';
import type { Decoder } from './decoder';
import { develop } from './develop';
import { pageInfo, readHeader } from './header';
import { openPicture, STREAMED } from './pictures';
import { hasField, startVips, vips } from './vips';

let withHeif: Promise<typeof Vips> | undefined;

/** A second libvips, as a module cannot be added to a running one and most people never need this one. */
function heifVips(): Promise<typeof Vips> {
  return (withHeif ??= startVips(['vips-heif.wasm']));
}

export async function openAvif(bytes: Uint8Array): Promise<Decoder> {
  const { Image } = await heifVips();
  return openPicture(() => Image.heifloadBuffer(bytes, STREAMED));
}

/** libvips reads a HEIC's header and metadata, but is built without the HEVC decoder that its pixels need. */
export async function openHeic(bytes: Uint8Array): Promise<Decoder> {
  using header = (await heifVips()).Image.heifloadBuffer(bytes, { unlimited: true });
  const profile = hasField(header, 'icc-profile-data') ? header.getBlob('icc-profile-data').slice() : undefined;
  const bands = header.hasAlpha() ? 4 : 3;
  return {
    pages: [pageInfo(readHeader(header))],
    async decode(_, size) {
      const { data, width, height } = (await import('./hevc')).decodeHevc(bytes, bands);
      using raw = vips.Image.newFromMemory(data, width, height, bands, vips.BandFormat.uchar);
      const image = raw.copy({ interpretation: 'srgb' });
      if (profile) image.setBlob('icc-profile-data', profile);
      // The container's rotation has been applied, and EXIF's orientation only repeats it.
      return develop(image, size);
    },
  };
}
