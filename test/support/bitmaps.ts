/** `rows` run from the bottom up, and hold their own padding. */
function bmp(bits: number, compression: number, extra: number[], rows: number[], height = 2) {
  const header = Buffer.alloc(54);
  header.write('BM');
  const fields = { 10: 54 + extra.length, 14: 40, 18: 2, 22: height, 28: bits, 30: compression, 34: rows.length };
  for (const [at, value] of Object.entries(fields)) header.writeInt32LE(value, Number(at));
  return Buffer.concat([header, Buffer.from(extra), Buffer.from(rows)]);
}

const [RED, GREEN, BLUE, WHITE] = [
  [30, 30, 200],
  [30, 160, 30],
  [200, 30, 30],
  [240, 240, 240],
];
const PALETTE = [RED, GREEN, BLUE, WHITE].flatMap((bgr) => [...bgr, 0]);

/** The four colours of `quadrants`, a pixel each. */
export const BITMAPS = {
  '24-bit BMP': () => bmp(24, 0, [], [...BLUE, ...WHITE, 0, 0, ...RED, ...GREEN, 0, 0]),
  'top-down 4-bit BMP': () => bmp(4, 0, PALETTE, [0x01, 0, 0, 0, 0x23, 0, 0, 0], -2),
  'run-length BMP': () => bmp(8, 1, PALETTE, [1, 2, 1, 3, 0, 0, 1, 0, 1, 1, 0, 1]),
  'BMP with bit fields': () =>
    bmp(
      32,
      3,
      [0, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0],
      [BLUE, WHITE, RED, GREEN].flatMap((bgr) => [0, ...bgr]),
    ),
};
