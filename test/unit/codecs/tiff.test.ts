import { expect, test } from 'vitest';
import { openOriginal } from '#electron/engine/codecs/index';
import { imageOf, pipe } from '#electron/engine/codecs/vips';
import { encodeJpeg } from '#electron/engine/codecs/write';
import { quadrantColours, quadrants, UPRIGHT } from '../../support/swatches';

const open = (bytes: Uint8Array) => openOriginal(bytes, { key: 'file', name: 'scan.tif' });

const DATA_AT = 16;

/** A page of 600 × 400 pixels at 200 dpi, in one strip. */
function tiff(data: Uint8Array, more: Record<number, number>) {
  const page = { 256: 600, 257: 400, 258: 8, 262: 6, 273: DATA_AT, 277: 3, 279: data.length, 282: 8, 283: 8 };
  const tags = Object.entries({ ...page, ...more });
  const directory = Buffer.alloc(2 + 12 * tags.length + 4);
  directory.writeUInt16LE(tags.length);
  tags.forEach(([tag, value], index) => {
    const type = ['282', '283'].includes(tag) ? 5 : 4;
    directory.set(new Uint8Array(Uint32Array.of(Number(tag) + (type << 16), 1, value).buffer), 2 + 12 * index);
  });
  const head = new Uint8Array(Uint32Array.of(0x2a4949, DATA_AT + data.length, 200, 1).buffer);
  return Buffer.concat([head, data, directory]);
}

const jpeg = Buffer.from(encodeJpeg(quadrants(600, 400), 95));
const pixelsAt = jpeg.indexOf(Buffer.from('ffda', 'hex')) + 14;

test('a 600 dpi page in one strip opens', async () => {
  using image = pipe(imageOf(quadrants(48, 64)), (small) => small.zoom(100, 100));
  const original = await open(image.tiffsaveBuffer({ compression: 'deflate', level: 1, tile_height: 6400 }));
  expect(quadrantColours(await original.decode(0, 800))).toEqual(UPRIGHT);
});

test.each([
  ['is the strip', {}],
  ['starts ahead of the strip', { 513: DATA_AT, 514: pixelsAt, 273: DATA_AT + pixelsAt, 279: jpeg.length - pixelsAt }],
])('old-style JPEG opens where its stream %s', async (_, tags) => {
  const original = await open(tiff(jpeg, { 259: 6, ...tags }));
  expect(original.info.pages).toMatchObject([{ width: 600, height: 400, dpi: 200 }]);
  expect(quadrantColours(await original.decode(0))).toEqual(UPRIGHT);
});

test('old-style JPEG is turned as the TIFF says', async () => {
  const original = await open(tiff(jpeg, { 259: 6, 274: 3 }));
  expect(quadrantColours(await original.decode(0))).toEqual(UPRIGHT.toReversed());
});

test.each([
  ['old-style JPEG', jpeg.subarray(pixelsAt), 6],
  ['old-style JPEG', jpeg.subarray(0, jpeg.length / 2), 6],
  ['JPEG 2000', jpeg, 34712],
  ['method 999', jpeg, 999],
])('%s that cannot be read is named as the cause', async (cause, data, compression) => {
  await expect(open(tiff(data, { 259: compression }))).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringMatching(`^scan.tif: .*compressed with .*${cause}`),
  });
});
