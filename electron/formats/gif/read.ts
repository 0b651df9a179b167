import type { Reader } from '../reader';
import { vips } from '../vips';
import { openPicture, STREAMED } from '../vips/open';

export function open(bytes: Uint8Array): Reader {
  return openPicture(() => vips.Image.gifloadBuffer(bytes, STREAMED));
}
