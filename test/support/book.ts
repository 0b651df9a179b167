import { encodeJpeg } from '#electron/formats/jpeg/write';
import { drawTextSheet } from './drawing';

const [left, right] = await Promise.all(
  [5, 6].map(async (seed) => (await drawTextSheet(seed, { size: [105, 148], dpi: 90 })).sheet),
);

/** Two pages side by side, with the shadow of the binding between them. */
function spread() {
  const { width, height } = left;
  const data = new Uint8Array(2 * width * height).map((_, at) => {
    const [x, y] = [at % (2 * width), Math.floor(at / (2 * width))];
    const level = (x < width ? left : right).data[3 * (y * width + (x % width))];
    return level * (1 - 0.4 * Math.exp(-Math.abs(x - width) / 10));
  });
  return { width: 2 * width, height, channels: 1, data } as const;
}

/** Small flat scans, as JPEG files: one page of a book, and the book lying open. */
export const [LEAF, SPREAD] = [left, spread()].map((picture) => encodeJpeg(picture, 80));
