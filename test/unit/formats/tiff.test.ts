import { expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { openOriginal } from '#electron/formats/open';
import { imageOf, pipe } from '#electron/formats/vips/index';
import { shrinkToFit } from '#shared/maths/geometry';
import { DATA_AT, rawTiff } from '../../support/raw-tiff';
import { quadrantColours, quadrants, UPRIGHT } from '../../support/swatches';

const open = (bytes: Uint8Array) => openOriginal(bytes, { key: 'file', name: 'scan.tif' });

const jpeg = Buffer.from(encodeJpeg(quadrants(600, 400), 95));
const pixelsAt = jpeg.indexOf(Buffer.from('ffda', 'hex')) + 14;

test('a 600 dpi page in one strip opens', async () => {
  using image = pipe(imageOf(quadrants(48, 64)), (small) => small.zoom(100, 100));
  const original = await open(image.tiffsaveBuffer({ compression: 'deflate', level: 1, tile_height: 6400 }));
  expect(quadrantColours(await original.decode(0, shrinkToFit(original.info.pages[0], 800)))).toEqual(UPRIGHT);
});

test.each([
  ['is the strip', {}],
  ['starts ahead of the strip', { 513: DATA_AT, 514: pixelsAt, 273: DATA_AT + pixelsAt, 279: jpeg.length - pixelsAt }],
])('old-style JPEG opens where its stream %s', async (_, tags) => {
  const original = await open(rawTiff(jpeg, { 259: 6, ...tags }));
  expect(original.info.pages).toMatchObject([{ width: 600, height: 400, dpi: 200 }]);
  expect(quadrantColours(await original.decode(0))).toEqual(UPRIGHT);
});

test('old-style JPEG is turned as the TIFF says', async () => {
  const original = await open(rawTiff(jpeg, { 259: 6, 274: 3 }));
  expect(quadrantColours(await original.decode(0))).toEqual(UPRIGHT.toReversed());
});

test.each([
  ['old-style JPEG', jpeg.subarray(pixelsAt), 6],
  ['old-style JPEG', jpeg.subarray(0, jpeg.length / 2), 6],
  ['JPEG 2000', jpeg, 34712],
  ['method 999', jpeg, 999],
])('%s that cannot be read is named as the cause', async (cause, data, compression) => {
  await expect(open(rawTiff(data, { 259: compression }))).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringMatching(`^scan.tif: .*compressed with .*${cause}`),
  });
});

test('pages that all name one long list of strips are refused before it is read for each', async () => {
  const [strips, pages] = [200_000, 20_000];
  const directories = Array.from({ length: pages }, (_, page) => {
    const next = page + 1 < pages ? 8 + 4 * strips + 18 * (page + 1) : 0;
    return Buffer.concat([Buffer.of(1, 0), new Uint8Array(Uint32Array.of(273 + (4 << 16), strips, 8, next).buffer)]);
  });
  const head = new Uint8Array(Uint32Array.of(0x2a4949, 8 + 4 * strips).buffer);
  const file = Buffer.concat([head, Buffer.alloc(4 * strips), ...directories]);
  await expect(open(file)).rejects.toMatchObject({ code: 'damaged' });
});
