import { readFileSync } from 'node:fs';
import { degrees, PDFDocument } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { openOriginal } from '#electron/formats/open';
import { encodePng } from '#electron/formats/png/write';
import { imageOf, pipe, startVips, vips, type Image } from '#electron/formats/vips/index';
import { shrinkToFit } from '#shared/maths/geometry';
import { BITMAPS } from '../../support/bitmaps';
import { run } from '../../support/readers';
import { colourAt, pixelAt, quadrantColours, quadrants, saved, UPRIGHT } from '../../support/swatches';

const open = (bytes: Uint8Array, password?: string) => openOriginal(bytes, { key: 'file', name: 'file.dat', password });
const shown = async (bytes: Uint8Array) => (await open(bytes)).decode(0);

function written(suffix: string, ...steps: ((image: Image) => Image)[]) {
  using image = pipe(imageOf(quadrants()), (raw) => raw.copy({ interpretation: 'srgb' }), ...steps);
  return image.writeToBuffer(suffix);
}

const tagged = (name: string, value: number | string) => (image: Image) => {
  if (typeof value === 'number') image.setInt(name, value);
  else image.setString(name, value);
  return image;
};

async function avif() {
  const { Image, BandFormat } = await startVips(['vips-heif.wasm']);
  using image = Image.newFromMemory(quadrants().data, 96, 64, 3, BandFormat.uchar);
  return image.heifsaveBuffer({ compression: 'av1', effort: 0 });
}

async function scanPdf(...rotations: number[]) {
  const pdf = await PDFDocument.create();
  const image = await pdf.embedJpg(encodeJpeg(quadrants(600, 400), 90));
  for (const angle of rotations) {
    const page = pdf.addPage([216, 144]);
    page.drawImage(image, page.getSize());
    page.setRotation(degrees(angle));
  }
  return pdf.save();
}

const FILES: Record<string, () => Uint8Array | Promise<Uint8Array>> = {
  JPEG: () => written('.jpg[Q=95]'),
  'progressive JPEG': () => written('.jpg[Q=95,interlace]'),
  'CMYK JPEG': () => written('.jpg[Q=95]', (image) => image.iccTransform('cmyk', { input_profile: 'srgb' })),
  PNG: () => written('.png'),
  'interlaced 16-bit PNG': () => written('.png[interlace,bitdepth=16]', (image) => image.colourspace('rgb16')),
  'palette PNG': () => written('.png[palette]'),
  WebP: () => written('.webp[Q=95]'),
  AVIF: avif,
  HEIC: () => readFileSync(new URL('../../fixtures/quadrants.heic', import.meta.url)),
  GIF: () => written('.gif'),
  TIFF: () => written('.tif[compression=lzw]'),
  BigTIFF: () => written('.tif[bigtiff]'),
  ...BITMAPS,
  PDF: () => scanPdf(0),
};

describe.each(Object.entries(FILES))('%s', (kind, make) => {
  test('opens as it was drawn, whatever its name', async () => {
    // Printing inks cannot make a screen's blue.
    expect(quadrantColours(await shown(await make()), kind.startsWith('CMYK') ? 80 : 20)).toEqual(UPRIGHT);
  });

  test('is refused by name when it is cut off', async () => {
    const whole = await make();
    const refusal = { code: 'damaged', message: expect.stringMatching(/^file\.dat: .*cut off/) };
    await expect(shown(whole.subarray(0, Math.floor(0.9 * whole.length)))).rejects.toMatchObject(refusal);
  });
});

describe('orientation', () => {
  const SEEN = [
    'red green blue white',
    'green red white blue',
    'white blue green red',
    'blue white red green',
    'red blue green white',
    'blue red white green',
    'white green blue red',
    'green white red blue',
  ];

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('EXIF %i is applied once, at any size', async (orientation) => {
    const original = await open(written('.jpg[Q=95]', tagged('orientation', orientation)));
    expect(original.info.pages[0]).toMatchObject(
      orientation < 5 ? { width: 96, height: 64 } : { width: 64, height: 96 },
    );
    for (const side of [96, 21]) {
      const picture = await original.decode(0, shrinkToFit(original.info.pages[0], side));
      expect(Math.max(picture.width, picture.height)).toBe(side);
      expect(quadrantColours(picture).join(' ')).toBe(SEEN[orientation - 1]);
    }
  });

  test('an orientation of 0 counts as upright', async () => {
    const jpeg = Buffer.from(written('.jpg[Q=95]', tagged('orientation', 6)));
    const field = jpeg.indexOf(Buffer.from('12010300010000000600', 'hex'));
    expect(field).toBeGreaterThan(0);
    expect(quadrantColours(await shown(jpeg.fill(0, field + 8, field + 9)))).toEqual(UPRIGHT);
  });

  test("a PDF's pages are turned as a viewer turns them, and keep the scan's own resolution", async () => {
    const original = await open(await scanPdf(0, 90));
    expect(original.info.pages).toMatchObject([
      { width: 600, height: 400, dpi: 200, digital: false },
      { width: 400, height: 600 },
    ]);
    expect(quadrantColours(await original.decode(1)).join(' ')).toBe(SEEN[5]);
  });
});

test.each(['.jpg', '.jpg[interlace]', '.png', '.tif[compression=lzw]', '.webp[effort=0]', '.gif[effort=1]'])(
  'a large %s is whole from its first row to its last',
  async (suffix) => {
    const picture = await shown(written(suffix, (image) => image.zoom(16, 30)));
    expect([colourAt(picture, 0.1, 0), colourAt(picture, 0.1, 0.9999)]).toEqual(['red', 'blue']);
  },
);

test('a colour profile is applied', async () => {
  const wide = await shown(written('.png', (image) => image.iccTransform('p3', { input_profile: 'srgb' })));
  expect(quadrantColours(wide, 3)).toEqual(UPRIGHT);
});

test('what is transparent shows white', async () => {
  expect(pixelAt(await shown(written('.png', (image) => image.bandjoin(0))), 0.2, 0.2)).toEqual([255, 255, 255]);
});

test("a fax's oblong pixels are made square", async () => {
  using fax = pipe(vips.Image.black(1728, 1100), (image) => image.copy({ xres: 204 / 25.4, yres: 102 / 25.4 }));
  const original = await open(fax.tiffsaveBuffer({ compression: 'ccittfax4', bitdepth: 1 }));
  expect(original.info.pages).toMatchObject([{ width: 1728, height: 2200, dpi: 204 }]);
  expect(await original.decode(0)).toMatchObject({ width: 1728, height: 2200, channels: 1 });
});

test("a camera's lens is believed, and its resolution is not", async () => {
  const lens = [tagged('exif-ifd2-FocalLength', '5/1'), tagged('exif-ifd2-FocalLengthIn35mmFilm', '27')];
  const large = (image: Image) => pipe(image.resize(10), (scaled) => scaled.copy({ xres: 12, yres: 12 }));
  expect((await open(written('.jpg', large))).info.pages).toMatchObject([{ dpi: 305, focalLength: null }]);
  expect((await open(written('.jpg', large, ...lens))).info.pages).toMatchObject([
    { dpi: null, focalLength: expect.closeTo(720, 0) },
  ]);
});

test('a JPEG that lacks only its end marker opens', async () => {
  expect(quadrantColours(await shown(written('.jpg[Q=95]').subarray(0, -2)))).toEqual(UPRIGHT);
});

test('PDFs that are open at once each show their own pages', async () => {
  const [upright, turned] = [await open(await scanPdf(0)), await open(await scanPdf(180))];
  const corners = [];
  for (const original of [upright, turned, upright]) corners.push(quadrantColours(await original.decode(0))[0]);
  expect(corners).toEqual(['red', 'white', 'red']);
});

describe('refusals', () => {
  test('an empty file and a web page are each called what they are', async () => {
    await expect(open(new Uint8Array())).rejects.toMatchObject({ code: 'empty', file: 'file.dat' });
    await expect(open(Buffer.from('<!doctype html>'))).rejects.toMatchObject({ code: 'unsupported' });
  });

  test('a picture past the limit is refused from its header', async () => {
    const jpeg = Buffer.from(written('.jpg'));
    const frame = jpeg.indexOf(Buffer.from([0xff, 0xc0]));
    jpeg.writeUInt16BE(30_000, frame + 5);
    jpeg.writeUInt16BE(20_000, frame + 7);
    await expect(open(jpeg)).rejects.toMatchObject({
      code: 'too-large',
      message: expect.stringContaining('20000 × 30000'),
    });
  });

  test('damage in the pixels is reported, not shown as grey', async () => {
    const png = Buffer.from(encodePng(quadrants(600, 400)));
    await expect(shown(png.fill(0xff, 300, 600))).rejects.toMatchObject({ code: 'damaged' });
  });

  test('a PDF needs its user password, but not its owner password', async () => {
    const plain = saved('plain.pdf', await scanPdf(0));
    const locked = (user: string) => run('qpdf', '--encrypt', user, 'owner', '256', '--', plain, '-');
    expect(quadrantColours(await shown(locked('')))).toEqual(UPRIGHT);
    await expect(open(locked('secret'))).rejects.toMatchObject({ code: 'password-required' });
    await expect(open(locked('secret'), 'guess')).rejects.toThrow('the password is wrong');
    expect((await open(locked('secret'), 'secret')).info.pages).toHaveLength(1);
  });
});
