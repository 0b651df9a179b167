import { expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { estimateJpegBytes } from '#electron/formats/jpeg/estimate-size';
import { drawTextSheet } from '../../support/drawing';

test.each([1, 2, 3])("the estimate of text page %i's JPEG is within a seventh", async (seed) => {
  const { sheet } = await drawTextSheet(seed, { dpi: 210 });
  expect(Math.abs(estimateJpegBytes(sheet, 50) / encodeJpeg(sheet, 50).length - 1)).toBeLessThan(1 / 7);
});
