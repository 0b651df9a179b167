import { expect, test } from 'vitest';
import { readMatrixProfile } from '#electron/formats/icc';
import { imageOf, pipe, vips } from '#electron/formats/vips/index';
import { seeded } from '../../support/drawing';
import { sourceOf } from '../../support/engine';

const random = seeded(3);
const colours = {
  width: 300,
  height: 200,
  channels: 3,
  data: new Uint8Array(180_000).map(() => 256 * random()),
} as const;

const fixed = (...values: number[]) =>
  Buffer.from(Int32Array.from(values, (value) => Math.round(65_536 * value)).buffer).swap32();
const typed = (type: string, word: number, body: Buffer) =>
  Buffer.concat([Buffer.from(`${type}\0\0\0\0`), fixed(word), body]);
const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer).swap16();

const CURVES = {
  "sRGB's curve": typed('para', 3, fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045)),
  'a parametric gamma': typed('para', 0, fixed(1.8)),
  'a plain gamma': typed('curv', 1 / 65_536, words(563, 0)),
  'a table': typed('curv', 64 / 65_536, words(...Array.from({ length: 64 }, (_, at) => 65_535 * (at / 63) ** 2))),
};

/** Display P3's primaries. As in Apple's file, red has a negative Z. */
const PRIMARIES = { r: [0.5151, 0.2412, -0.0011], g: [0.292, 0.6922, 0.0419], b: [0.1571, 0.0666, 0.7841] };

function profileWith(curve: Buffer, primaries = PRIMARIES) {
  const xyz = (values: number[]) => Buffer.concat([Buffer.from('XYZ \0\0\0\0'), fixed(...values)]);
  const tags = Object.entries(primaries).flatMap(
    ([name, primary]) =>
      [
        [`${name}XYZ`, xyz(primary)],
        [`${name}TRC`, curve],
      ] as const,
  );
  const head = Buffer.alloc(132 + 12 * tags.length);
  head.write('\x04\0\0\0mntrRGB XYZ ', 8);
  head.write('acsp', 36);
  fixed(0.9642, 1, 0.8249).copy(head, 68);
  head.writeUInt32BE(tags.length, 128);
  let end = head.length;
  tags.forEach(([name, body], index) => {
    head.write(name, 132 + 12 * index);
    fixed(end / 65_536, body.length / 65_536).copy(head, 136 + 12 * index);
    head.writeUInt32BE((end += body.length));
  });
  return Buffer.concat([head, ...tags.map(([, body]) => body)]);
}

function tagged(profile: Buffer, suffix: string) {
  using image = pipe(imageOf(colours), (plain) => plain.copy({ interpretation: 'srgb' }));
  image.setBlob('icc-profile-data', profile);
  return image.writeToBuffer(suffix);
}

async function levelsFromLittleCms(file: Uint8Array) {
  using stored = vips.Image.newFromBuffer(file);
  using converted = stored.iccTransform('srgb', { embedded: true, intent: 'perceptual' });
  const [{ data }, wanted] = [await (await sourceOf(file)).pixels(), converted.writeToMemory()];
  expect(data).toHaveLength(wanted.length);
  return data.reduce((worst, level, at) => Math.max(worst, Math.abs(level - wanted[at])), 0);
}

test.each(Object.entries(CURVES))(
  'a wide-gamut picture with %s has the colours that Little CMS gives it',
  async (_, curve) => {
    expect(readMatrixProfile(profileWith(curve))).toHaveLength(3);
    for (const suffix of ['.jpg[Q=95]', '.png'])
      expect(await levelsFromLittleCms(tagged(profileWith(curve), suffix))).toBeLessThanOrEqual(2);
  },
);

test('the widest gamut in use is applied by the kernel, and a wider one is left to Little CMS', async () => {
  const proPhoto = { r: [0.7977, 0.288, 0], g: [0.1352, 0.7119, 0], b: [0.0313, 0.0001, 0.8249] };
  const [curve] = Object.values(CURVES);
  expect(readMatrixProfile(profileWith(curve, proPhoto))).toHaveLength(3);
  expect(await levelsFromLittleCms(tagged(profileWith(curve, proPhoto), '.png'))).toBeLessThanOrEqual(2);
  expect(readMatrixProfile(profileWith(curve, { ...proPhoto, g: [0.1, 1.6, 0] }))).toBeUndefined();
});

test('a profile whose black is lifted is left to Little CMS', async () => {
  const profile = profileWith(typed('curv', 2 / 65_536, words(3000, 65_535)));
  expect(readMatrixProfile(profile)).toBeUndefined();
  expect(await levelsFromLittleCms(tagged(profile, '.jpg'))).toBe(0);
});

test.each(Object.entries(CURVES))('a profile with %s that is cut off anywhere is not used', (_, curve) => {
  const profile = profileWith(curve);
  for (let length = 0; length < profile.length - 2; length++)
    expect(readMatrixProfile(profile.subarray(0, length))).toBeUndefined();
});
