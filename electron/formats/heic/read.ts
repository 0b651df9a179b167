import type { Reader } from '../reader';
import { hasField, vips } from '../vips';
import { pageInfo, readHeader } from '../vips/header';
import { vipsForHeif } from '../vips/heif';
import { toRaster } from '../vips/to-raster';

/** libvips reads a HEIC's header and metadata, but is built without the HEVC decoder that its pixels need. */
export async function open(bytes: Uint8Array): Promise<Reader> {
  using header = (await vipsForHeif(bytes)).Image.heifloadBuffer(bytes, { unlimited: true });
  const profile = hasField(header, 'icc-profile-data') ? header.getBlob('icc-profile-data').slice() : undefined;
  const bands = header.hasAlpha() ? 4 : 3;
  return {
    pages: [pageInfo(readHeader(header))],
    async decode(_, size, arena) {
      const { data, width, height } = (await import('./hevc')).decodeHevc(bytes, bands);
      using raw = vips.Image.newFromMemory(data, width, height, bands, vips.BandFormat.uchar);
      const image = raw.copy({ interpretation: 'srgb' });
      if (profile) image.setBlob('icc-profile-data', profile);
      // The container's rotation has been applied, and EXIF's orientation only repeats it.
      return toRaster(image, size, 1, arena);
    },
  };
}
