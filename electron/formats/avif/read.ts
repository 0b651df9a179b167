import type { Reader } from '../reader';
import { vipsForHeif } from '../vips/heif';
import { openPicture, STREAMED } from '../vips/open';

export async function open(bytes: Uint8Array): Promise<Reader> {
  const { Image } = await vipsForHeif(bytes);
  return openPicture(() => Image.heifloadBuffer(bytes, STREAMED));
}
