import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { env, InferenceSession, Tensor } from 'onnxruntime-web';
import { describe, expect, test } from 'vitest';
import { bundledNetwork, loadNetwork } from '#electron/engine/network/index';
import { openOriginal } from '#electron/formats/open';
import { luma, withChannels } from '#electron/imaging/channels';
import { crop } from '#electron/imaging/crop';
import { resize } from '#electron/imaging/resize';
import { resourcePath } from '#electron/platform/paths';
import { tempFolder } from '../../support/folders';

env.wasm.numThreads = 1;

const original = await openOriginal(readFileSync(resourcePath('samples', '1 guide.jpg')), { key: 'a', name: 'a.jpg' });
const photo = withChannels(await original.decode(0), 3);

async function byOnnxRuntime(name, picture) {
  const session = await InferenceSession.create(readFileSync(resourcePath('models', `${name}.onnx`)));
  return (await session.run({ picture })).maps.data;
}

function interleaved({ width, height, data }) {
  return new Tensor(data, [1, height, width, 3]);
}

function planar({ width, height, channels, data }) {
  const cells = width * height;
  const planes = Float32Array.from(data, (_, at) => data[(at % cells) * channels + Math.floor(at / cells)]);
  return new Tensor(planes, [1, channels, height, width]);
}

function largestGap(ours, theirs) {
  expect(ours).toHaveLength(theirs.length);
  return ours.reduce((gap, value, at) => Math.max(gap, Math.abs(value - theirs[at])), 0);
}

describe('a network answers as ONNX Runtime does', () => {
  test.each([
    ['lines', 672, 944],
    ['lines', 48, 400],
    ['lines', 16, 16],
    ['layout', 224, 224],
  ] as const)('%s at %i × %i, to two levels of 255', async (name, width, height) => {
    const picture = resize(photo, { width, height });
    const network = await bundledNetwork(name);
    expect(largestGap(network(picture), await byOnnxRuntime(name, interleaved(picture)))).toBeLessThanOrEqual(2);
  });

  test.each([0, 255])('lines, on a picture that is all %i', async (level) => {
    const picture = { width: 64, height: 32, channels: 3, data: new Uint8Array(64 * 32 * 3).fill(level) };
    const network = await bundledNetwork('lines');
    expect(largestGap(network(picture), await byOnnxRuntime('lines', interleaved(picture)))).toBeLessThanOrEqual(2);
  });

  test('digits', async () => {
    const small = luma(resize(photo, { width: 32, height: 32 }));
    const picture = { ...small, data: Float32Array.from(small.data, (level) => 1 - level / 255) };
    const network = await bundledNetwork('digits');
    expect(largestGap(network(picture), await byOnnxRuntime('digits', planar(picture)))).toBeLessThan(0.005);
  });

  test('light', async () => {
    const small = resize(photo, { width: 224, height: 224 });
    const data = Uint8Array.from(
      { length: 2 * small.data.length },
      (_, at) => small.data[3 * Math.floor(at / 6) + (at % 3)],
    );
    const ours = (await bundledNetwork('light'))({ ...small, channels: 6, data });
    expect(largestGap(ours, await byOnnxRuntime('light', new Tensor(data, [1, 224, 224, 6])))).toBeLessThanOrEqual(2);
  });

  test('page', async () => {
    const small = resize(photo, { width: 192, height: 192 });
    const picture = { ...small, data: Float32Array.from(small.data, (level) => (level - 140) / 70) };
    const network = await bundledNetwork('page');
    expect(largestGap(network(picture), await byOnnxRuntime('page', planar(picture)))).toBeLessThan(0.005);
  });

  test.each([256, 384])('scene at %i', async (side) => {
    const small = resize(photo, { width: side, height: side });
    const picture = { ...small, data: Float32Array.from(small.data, (level) => (level - 140) / 70) };
    const network = await bundledNetwork('scene');
    expect(largestGap(network(picture), await byOnnxRuntime('scene', planar(picture)))).toBeLessThan(0.05);
  });

  test.each([0.3, 0.4, 0.5])('upright, on a strip %f of the way down', async (share) => {
    const picture = luma(crop(photo, [0.4 * photo.width, share * photo.height, 128, 32]));
    const network = await bundledNetwork('upright');
    expect(largestGap(network(picture), await byOnnxRuntime('upright', planar(picture)))).toBeLessThan(0.005);
  });
});

test('an answer does not depend on the pictures before', async () => {
  const network = await loadNetwork(resourcePath('models', 'lines.onnx'));
  const picture = resize(photo, { width: 80, height: 112 });
  const first = network(picture);
  network({ width: 320, height: 160, channels: 3, data: new Float32Array(320 * 160 * 3).fill(NaN) });
  expect(network(picture)).toEqual(first);
});

test.each([
  ['an unknown operator', 'Sigmoid', 'Softmin', /unknown kind "Softmin"/],
  ['an unknown way of resizing', 'asymmetric', 'half_pixel', /"mode" is not supported/],
])('a model with %s is refused by name', async (_, known, unknown, message) => {
  const path = join(tempFolder(), 'odd.onnx');
  writeFileSync(path, readFileSync(resourcePath('models', 'page.onnx'), 'latin1').replaceAll(known, unknown), 'latin1');
  await expect(loadNetwork(path)).rejects.toThrow(message);
  await expect(loadNetwork(path)).rejects.toThrow(path);
});
