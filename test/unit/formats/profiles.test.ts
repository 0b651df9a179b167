import { expect, test } from 'vitest';
import { asMatrixProfile } from '#electron/formats/vips/icc';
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

function inProfile(profile: string, suffix: string) {
  using image = pipe(
    imageOf(colours),
    (plain) => plain.copy({ interpretation: 'srgb' }),
    (srgb) => srgb.iccTransform(profile, { input_profile: 'srgb' }),
  );
  return image.writeToBuffer(suffix);
}

test.each([
  ['p3', '.jpg[Q=95]', true],
  ['p3', '.png', true],
  ['cmyk', '.jpg[Q=95]', false],
])('a picture in %s, as %s, has the colours that Little CMS gives it', async (profile, suffix, isMatrix) => {
  const file = inProfile(profile, suffix);
  using stored = vips.Image.newFromBuffer(file);
  using converted = stored.iccTransform('srgb', { embedded: true, intent: 'perceptual' });
  const [{ data }, wanted] = [await (await sourceOf(file)).pixels(), converted.writeToMemory()];
  expect(asMatrixProfile(stored) !== undefined).toBe(isMatrix);
  expect(data).toHaveLength(wanted.length);
  expect(data.reduce((worst, level, at) => Math.max(worst, Math.abs(level - wanted[at])), 0)).toBeLessThanOrEqual(2);
});
