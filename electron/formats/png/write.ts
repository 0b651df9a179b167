import type { Raster } from '#shared/maths/raster';
import { isBilevel } from '../../imaging/masks';
import { writePicture } from '../picture-page';
import { withResolution } from '../vips';
import type { EncodedPage, Encoding, PageToWrite } from '../writer';

/** Of 9. Higher levels take several times as long for a few percent. */
const PNG_EFFORT = 3;

export function writePage(page: PageToWrite, encoding: Encoding): Promise<EncodedPage> {
  return writePicture(page, encoding, encodePng);
}

export function encodePng(picture: Raster, dpi?: number): Uint8Array {
  using image = withResolution(picture, dpi);
  return image.pngsaveBuffer({ compression: PNG_EFFORT, keep: 'none', bitdepth: isBilevel(picture) ? 1 : 8 });
}
