import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodeBaseline } from '#electron/formats/jpeg/baseline';
import { findDamage } from '#electron/formats/jpeg/damage';
import { decodeSequential } from '#electron/formats/jpeg/decode';
import { codesOf, fitTable } from '#electron/formats/jpeg/huffman';
import { imageOf, vips } from '#electron/formats/vips/index';
import { drawTextSheet, seeded } from '../../support/drawing';
import { tempFolder } from '../../support/folders';
import fc from 'fast-check';

function byVips(file) {
  using image = vips.Image.jpegloadBuffer(file, { fail_on: 'warning' });
  return { width: image.width, height: image.height, channels: image.bands, data: image.writeToMemory() };
}

function saved(picture, options) {
  using image = imageOf(picture);
  return image.jpegsaveBuffer(options);
}

/** Waves under noise of any strength, from flat blocks to ones in which every coefficient counts. */
const pictures = fc
  .record({
    width: fc.integer({ min: 5, max: 90 }),
    height: fc.integer({ min: 1, max: 90 }),
    channels: fc.constantFrom(1, 3),
    noise: fc.constantFrom(0, 8, 600),
    seed: fc.nat(),
  })
  .map(({ noise, seed, ...shape }) => {
    const { width, height, channels } = shape;
    const random = seeded(seed);
    const levels = new Uint8ClampedArray(width * height * channels).map((_, at) => {
      const [x, y] = [(at / channels) % width, Math.floor(at / channels / width)];
      return 128 + 140 * Math.sin(x / 31 + y / 23 + (at % channels) + seed) + noise * (random() - 0.5);
    });
    return { ...shape, data: new Uint8Array(levels) };
  });

function expectSame(ours, theirs) {
  expect({ ...ours, data: null }).toEqual({ ...theirs, data: null });
  expect(Buffer.compare(ours.data, theirs.data)).toBe(0);
}

function meanSquareError({ data }, other) {
  return data.reduce((total, level, at) => total + (level - other.data[at]) ** 2, 0) / data.length;
}

describe('encoding', () => {
  const theirs = (picture, Q) =>
    saved(picture, { Q, quant_table: 3, optimize_coding: true, overshoot_deringing: true, keep: 'none' });

  test('a picture of any size comes back about as near as from libvips', () => {
    fc.assert(
      fc.property(pictures, fc.integer({ min: 20, max: 89 }), (picture, quality) => {
        const [own, other] = [encodeBaseline, theirs].map((encode) =>
          meanSquareError(picture, byVips(encode(picture, quality))),
        );
        expect(own).toBeLessThan(1.3 * other + 30);
      }),
      { numRuns: 300 },
    );
  });

  test.each([38, 50, 85])('a page at quality %i is as small and as true as from libvips', async (quality) => {
    const { sheet } = await drawTextSheet(1, { dpi: 120 });
    const [own, other] = [encodeBaseline(sheet, quality), theirs(sheet, quality)];
    expect(own.length).toBeLessThan(1.02 * other.length);
    expect(meanSquareError(sheet, byVips(own))).toBeLessThan(1.02 * meanSquareError(sheet, byVips(other)));
  });

  test('bare paper stays pure white at every quality', () => {
    const paper = { width: 40, height: 24, channels: 3, data: new Uint8Array(40 * 24 * 3).fill(255) };
    for (let quality = 1; quality < 90; quality++) expectSame(byVips(encodeBaseline(paper, quality)), paper);
  });

  test('MuPDF reads it', async () => {
    const { sheet } = await drawTextSheet(1, { dpi: 60 });
    const [jpeg, pixels] = ['page.jpg', 'page.ppm'].map((name) => join(tempFolder(), name));
    writeFileSync(jpeg, encodeBaseline(sheet, 85));
    const size = ['-w', String(sheet.width), '-h', String(sheet.height), '-f'];
    execFileSync('mutool', ['draw', '-q', ...size, '-o', pixels, jpeg], { stdio: 'pipe' });
    const data = readFileSync(pixels).subarray(-sheet.data.length);
    expect(meanSquareError(sheet, { data })).toBeLessThan(25);
  });

  test('no Huffman code is over 16 bits or all ones, however uneven the frequencies', () => {
    const frequencies = new Uint32Array(256).map((_, symbol) => (symbol < 30 ? 2 ** symbol : 0));
    const codes = codesOf(fitTable(frequencies));
    expect(new Set(codes.map(({ symbol }) => symbol)).size).toBe(30);
    for (const { bits, length } of codes) expect(bits).toBeLessThan(2 ** length - 1);
  });
});

describe('decoding', () => {
  const options = fc.record({
    Q: fc.integer({ min: 25, max: 100 }),
    subsample_mode: fc.constantFrom('on', 'off'),
    optimize_coding: fc.boolean(),
    restart_interval: fc.constantFrom(0, 1, 7),
  });
  const files = fc.tuple(pictures, options).map(([picture, chosen]) => saved(picture, chosen));
  const expectAlike = (file) => expectSame(decodeSequential(file), byVips(file));

  test('gives the very pixels that libjpeg does', () => {
    fc.assert(fc.property(files, expectAlike), { numRuns: 300 });
    expectAlike(readFileSync(new URL('../../fixtures/chroma-422.jpg', import.meta.url)));
  });

  test('leaves a progressive file, and one in RGB, to libjpeg', () => {
    const [picture] = fc.sample(
      pictures.filter(({ channels }) => channels === 3),
      { numRuns: 1, seed: 1 },
    );
    expect(decodeSequential(saved(picture, { interlace: true }))).toBeUndefined();
    const file = saved(picture, { subsample_mode: 'off' });
    const saysRgb = Buffer.from('\xff\xee\0\x0eAdobe\0\x64\0\0\0\0\0', 'latin1');
    expect(decodeSequential(Buffer.concat([file.subarray(0, 2), saysRgb, file.subarray(2)]))).toBeUndefined();
  });

  test('vouches for no file in which damage would be found, and harms none that follows', () => {
    const faults = fc.record({ place: fc.nat(), length: fc.integer({ min: 1, max: 40 }), byte: fc.nat(255) });
    fc.assert(
      fc.property(files, faults, (file, { place, length, byte }) => {
        const at = 2 + (place % (file.length - 4));
        const damaged = Buffer.from(file).fill(byte, at, Math.min(at + length, file.length - 2));
        if (decodeSequential(damaged)) expect(findDamage(damaged)).toBeUndefined();
        expectAlike(file);
      }),
      { numRuns: 300 },
    );
  });
});
