import { asBuffer, refuseIfCutOff, type Reader } from '../reader';
import { vips } from '../vips';
import { openPicture, STREAMED } from '../vips/open';

export function open(bytes: Uint8Array): Reader {
  refuseIfCutOff(asBuffer(bytes).lastIndexOf('\0\0\0\0IEND') < 0);
  return openPicture(() => vips.Image.pngloadBuffer(bytes, STREAMED));
}
