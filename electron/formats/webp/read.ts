import { asBuffer, refuseIfCutOff, type Reader } from '../reader';
import { vips } from '../vips';
import { openPicture, STREAMED } from '../vips/open';

export function open(bytes: Uint8Array): Reader {
  refuseIfCutOff(asBuffer(bytes).readUInt32LE(4) + 8 > bytes.length);
  return openPicture(() => vips.Image.webploadBuffer(bytes, STREAMED));
}
