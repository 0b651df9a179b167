import { STRIP_OFFSETS, tiffDirectories } from '#shared/files/tiff';
import { FlatleafError } from '#shared/work/errors';
import type { Write } from '../../platform/staging';
import type { Binder } from '../writer';

/** In bytes. A TIFF's offsets have 32 bits. */
const LARGEST_TIFF = 2 ** 32 - 1;

/** Chains little-endian TIFF files of one page. Each waits for the next, as it must say where that one starts. */
export function bind(write: Write): Binder {
  let length = 0;
  let waiting: { file: Buffer; nextAt: number } | undefined;
  const finish = async (): Promise<void> => waiting && write(waiting.file);
  return {
    async add(page) {
      // Offsets must be even.
      const file = Buffer.concat([page, Buffer.alloc(page.length % 2)]);
      if (length + file.length > LARGEST_TIFF) {
        throw new FlatleafError('write-failed', 'A TIFF file holds 4 GB at most. Export fewer pages, or choose PDF.');
      }
      const { start, nextAt } = relocate(file, length);
      waiting?.file.writeUInt32LE(length + start, waiting.nextAt);
      await finish();
      waiting = { file, nextAt };
      length += file.length;
    },
    finish,
  };
}

/** Adds `shift` to every offset in the file. Returns places in it that are not shifted. */
function relocate(file: Buffer, shift: number): { start: number; nextAt: number } {
  const [{ start, fields, nextAt }] = tiffDirectories(file);
  const move = (at: number): number => file.writeUInt32LE(file.readUInt32LE(at) + shift, at);
  for (const { tag, pointerAt, valuesAt, count, size } of fields) {
    if (pointerAt !== null) move(pointerAt);
    if (tag === STRIP_OFFSETS) for (let strip = 0; strip < count; strip++) move(valuesAt + strip * size);
  }
  return { start, nextAt };
}
