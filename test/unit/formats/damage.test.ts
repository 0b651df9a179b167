import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { imageOf } from '#electron/formats/vips/index';
import { planPage } from '#electron/engine/plan/index';
import { resourcePath } from '#electron/platform/paths';
import { bounds } from '#shared/maths/geometry';
import { UNTOUCHED } from '#shared/page/recipe';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { flatleaf } from '../../support/cli';
import { sourceOf } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { rawPdf, stream } from '../../support/raw-pdf';
import { saved } from '../../support/swatches';

const photo = await (await sourceOf(readFileSync(resourcePath('samples', '1 guide.jpg')))).pixels(1200);

function written(suffix: string, picture = photo, orientation = 1) {
  using stored = imageOf(picture);
  using image = stored.copy();
  image.setInt('orientation', orientation);
  return Buffer.from(image.writeToBuffer(suffix));
}

/** Each harms a file from its middle on. */
const HARMS: Record<string, (file: Buffer, at: number) => Uint8Array[]> = {
  'a sector missing': (file, at) => [file.subarray(0, at), file.subarray(at + 4096)],
  'an eighth missing': (file, at) => [file.subarray(0, at), file.subarray(at + (file.length >> 3))],
  'a sector zeroed': (file, at) => [file.subarray(0, at), Buffer.alloc(4096), file.subarray(at + 4096)],
  'a sector erased, as on flash': (file, at) => [
    file.subarray(0, at),
    Buffer.alloc(4096, 255),
    file.subarray(at + 4096),
  ],
  'a sector repeated': (file, at) => [file.subarray(0, at), file.subarray(at - 4096)],
  'its second half missing': (file, at) => [file.subarray(0, at), file.subarray(-2)],
};
const harmed = (file: Buffer, harm: string) => Buffer.concat(HARMS[harm](file, file.length >> 1));

/** The damage's box in shares of the page, or undefined. */
async function damageIn(bytes: Uint8Array) {
  const source = await sourceOf(bytes);
  const found = (await source.doubts()).find(({ reason }) => reason === 'damaged');
  const sides = [source.info.width, source.info.height];
  return found && bounds(found.places.flat()).map((pixels, index) => pixels / sides[index % 2]);
}

/** Where the picture first differs from the sound one, as a share of its height. */
async function firstWrongRow(sound: Uint8Array, damaged: Uint8Array) {
  const [right, wrong] = [await (await sourceOf(sound)).pixels(), await (await sourceOf(damaged)).pixels()];
  return right.data.findIndex((level, at) => level !== wrong.data[at]) / right.data.length;
}

describe.each(['', 'optimize_coding', 'restart_interval=20', 'subsample_mode=off', 'interlace'])(
  'a JPEG [%s]',
  (how) => {
    const sound = written(`.jpg[Q=88,${how}]`.replace(',]', ']'));

    // Erased flash makes a marker that libjpeg cannot pass in a progressive file, which is then refused.
    test.each(Object.keys(HARMS).filter((harm) => how !== 'interlace' || !harm.includes('flash')))(
      'with %s is flagged, and the place holds all that is wrong',
      async (harm) => {
        const [, top, , height] = (await damageIn(harmed(sound, harm)))!;
        expect(top).toBeLessThanOrEqual(await firstWrongRow(sound, harmed(sound, harm)));
        expect(top + height).toBeCloseTo(1);
      },
    );

    const tables = sound.indexOf(Buffer.of(0xff, 0xdb));
    test.each([
      ['nothing wrong', [sound]],
      ['a film behind it', [sound, Buffer.from('\0\0\0\x18ftypmp42'), sound.subarray(5000, 9000)]],
      ['stray bytes among its headers', [sound.subarray(0, tables), Buffer.alloc(300, 7), sound.subarray(tables)]],
      ['stray bytes before its end', [sound.subarray(0, -2), Buffer.from('made by a camera'), sound.subarray(-2)]],
    ])('with %s is whole', async (_, parts) => {
      expect(await damageIn(Buffer.concat(parts))).toBeUndefined();
      expect(await firstWrongRow(sound, Buffer.concat(parts))).toBeLessThan(0);
    });
  },
);

test.each(['an eighth missing', 'a sector zeroed'])('%s is placed near where it starts', async (harm) => {
  const sound = written('.jpg[Q=88]');
  const [, top] = (await damageIn(harmed(sound, harm)))!;
  expect((await firstWrongRow(sound, harmed(sound, harm))) - top).toBeLessThan(0.05);
});

test('the place turns with the picture', async () => {
  const [left, top, width, height] = (await damageIn(harmed(written('.jpg', photo, 6), 'a sector zeroed')))!;
  expect([left, top, height]).toEqual([0, 0, 1]);
  expect(width).toBeCloseTo(0.5, 0.5);
});

test('a white page whose best coding is all zeros is whole, and so is a photo padded with zeros', async () => {
  const white = written('.jpg[optimize_coding]', { ...photo, data: new Uint8Array(photo.data.length).fill(255) });
  expect(white.includes(Buffer.alloc(1000))).toBe(true);
  expect(await damageIn(white)).toBeUndefined();
  const sound = written('.jpg');
  expect(
    await damageIn(Buffer.concat([sound.subarray(0, -2), Buffer.alloc(3000), sound.subarray(-2)])),
  ).toBeUndefined();
});

test.each(['lzw', 'deflate', 'jpeg', 'packbits'])(
  'a TIFF in %s with a sector zeroed is flagged',
  async (compression) => {
    const sound = written(`.tif[compression=${compression}]`);
    expect(await damageIn(sound)).toBeUndefined();
    const [, top, , height] = (await damageIn(harmed(sound, 'a sector zeroed')))!;
    const wrong = await firstWrongRow(sound, harmed(sound, 'a sector zeroed'));
    expect([top <= wrong, wrong < top + height, height < 0.3]).toEqual([true, true, true]);
  },
);

describe('a picture on the right half of a PDF page', () => {
  const pdfWith = (data: Buffer, filter: string) =>
    readFileSync(
      rawPdf({
        content: '1 0 0 1 150 0 cm/Inner Do',
        page: '/Resources<</XObject<</Inner 5 0 R/P 6 0 R>>>>',
        objects: [
          stream('150 0 0 200 0 0 cm/P Do', '/Subtype/Form/BBox[0 0 150 200]'),
          stream(
            data.toString('latin1'),
            `/Subtype/Image/Width ${photo.width}/Height ${photo.height}/BitsPerComponent 8/ColorSpace/DeviceRGB/Filter${filter}`,
          ),
        ],
      }),
    );
  const jpeg = written('.jpg');

  test.each([
    ['/DCTDecode', jpeg, harmed(jpeg, 'a sector zeroed'), 0.5],
    ['/DCTDecode', jpeg, jpeg.subarray(0, jpeg.length >> 1), 0],
    ['[/FlateDecode/DCTDecode]', deflateSync(jpeg), deflateSync(harmed(jpeg, 'a sector zeroed')), 0.5],
    ['/FlateDecode', deflateSync(photo.data), harmed(deflateSync(photo.data), 'a sector zeroed'), 0],
  ])('in %s is flagged in its place once it is damaged', async (filter, sound, damaged, top) => {
    expect(await damageIn(pdfWith(sound, filter))).toBeUndefined();
    const [x, y, width, height] = (await damageIn(pdfWith(damaged, filter)))!;
    expect([x, width, y + height]).toEqual([0.5, 0.5, 1].map((share) => expect.closeTo(share)));
    expect(y).toBeCloseTo(top, 0.5);
  });
});

test('a damaged photo is kept whole and uncleaned, so that the gap shows', async () => {
  const plans = await planPage(await sourceOf(harmed(written('.jpg'), 'an eighth missing')), DEFAULT_SCAN);
  expect(plans).toMatchObject([{ recipe: UNTOUCHED, review: [{ reason: 'damaged' }] }]);
});

test('no answers are read from a damaged sheet', async () => {
  const sheet = saved('sheet.jpg', harmed(readFileSync(resourcePath('samples', '3 form.jpg')), 'a sector zeroed'));
  const output = join(tempFolder(), 'answers.csv');
  await flatleaf(['extract', sheet, '--template', resourcePath('sample-form.json'), '-o', output]);
  expect(readFileSync(output, 'utf8')).toContain('its file is damaged');
});

test('a stray byte before each of hundreds of restart markers does no harm', async () => {
  const sound = written('.jpg[restart_interval=4,keep=none]');
  const padded = Buffer.from(sound.toString('latin1').replace(/\xff[\xd0-\xd7]/g, 'stray bytes$&'), 'latin1');
  expect(padded.length - sound.length).toBeGreaterThan(3000);
  expect(await damageIn(padded)).toBeUndefined();
  expect(await (await sourceOf(padded)).pixels(300)).toEqual(await (await sourceOf(sound)).pixels(300));
});
