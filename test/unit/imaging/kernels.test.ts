import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inpaint } from '#electron/engine/enhance/light';
import { toRaster } from '#electron/engine/opencv/convert';
import { cv, type Mat } from '#electron/engine/opencv/index';
import { Scope } from '#electron/engine/opencv/scope';
import { applyLut } from '#electron/imaging/arithmetic';
import { luma, maxChannel, withChannels } from '#electron/imaging/channels';
import { countIn, labelComponents } from '#electron/imaging/components';
import { correctLighting, divide } from '#electron/imaging/lighting';
import { darkerBy, not, select, threshold } from '#electron/imaging/masks';
import { dilate, erode, fillBasins } from '#electron/imaging/morphology';
import { remap, sampleMap } from '#electron/imaging/remap';
import { resize } from '#electron/imaging/resize';
import { frameCorners, type Point, type Size } from '#shared/maths/geometry';
import { project, quadToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { seeded } from '../../support/drawing';
import { differences, largest, levelAt, mean, painted, remapped } from '../clean/pictures';

function noise(size: Size, channels: 1 | 3, seed: number, least = 0) {
  const random = seeded(seed);
  return painted(size, channels, () => least + (255 - least) * random());
}

const side = fc.integer({ min: 1, max: 70 });
const anyPicture = fc
  .tuple(side, side, fc.constantFrom(1 as const, 3 as const), fc.nat(999))
  .map(([width, height, channels, seed]) => noise({ width, height }, channels, seed));
const share = fc.double({ min: 0.01, max: 1, noNaN: true });
const scaled = ({ width, height }: Size, x: number, y: number) => ({
  width: Math.ceil(width * x),
  height: Math.ceil(height * y),
});

function viaOpenCv(picture: Raster, operation: (from: Mat, to: Mat, scope: Scope) => void) {
  using scope = new Scope();
  const result = scope.mat();
  operation(scope.matOf(picture), result, scope);
  return toRaster(result);
}

const resized = (picture: Raster, { width, height }: Size, method: number) =>
  viaOpenCv(picture, (from, to) => cv.resize(from, to, new cv.Size(width, height), 0, 0, method));

describe('beside OpenCV', () => {
  it.each([1, 3] as const)('warps %i channels as a cubic remap does', (channels) => {
    const picture = painted(
      { width: 300, height: 220 },
      channels,
      (x, y, c) => 128 + 110 * Math.sin(x / 5 + c) * Math.cos(y / 4),
    );
    const size = { width: 211, height: 173 };
    const map = quadToQuad(frameCorners(size), [
      [30, 20],
      [270, 8],
      [290, 200],
      [12, 190],
    ]);
    const from = (point: Point) => project(map, point);
    const ours = remap(
      picture,
      sampleMap(size, ([x, y]) => from([x * size.width, y * size.height])),
      1,
    );
    const apart = differences(ours, remapped(picture, size, from));
    expect(largest(apart)).toBeLessThanOrEqual(4);
    expect(mean(apart)).toBeLessThan(1);
  });

  it('halves exactly', () => {
    fc.assert(
      fc.property(side, side, fc.constantFrom(1 as const, 3 as const), (width, height, channels) => {
        const picture = noise({ width: 2 * width, height: 2 * height }, channels, width);
        expect(resize(picture, { width, height })).toEqual(resized(picture, { width, height }, cv.INTER_AREA));
      }),
    );
  });

  it('finds the same regions', () => {
    fc.assert(
      fc.property(
        anyPicture,
        fc.integer({ min: 60, max: 200 }),
        fc.constantFrom(4 as const, 8 as const),
        (picture, level, connectivity) => {
          using scope = new Scope();
          const [mask, theirs] = [threshold(luma(picture), level), scope.mat()];
          const regions = labelComponents(mask, connectivity);
          expect(regions.count).toBe(cv.connectedComponents(scope.matOf(mask), theirs, connectivity, cv.CV_32S));
          // Each of our labels goes with just one of theirs.
          const pairs = new Set(Array.from(regions.labels, (label, at) => `${label} ${theirs.data32S[at]}`));
          expect(pairs.size).toBe(new Set(regions.labels).size);
          expect(sum(countIn(regions, mask))).toBe(mask.data.filter(Boolean).length);
        },
      ),
    );
  });

  it('shrinks by area', () => {
    fc.assert(
      fc.property(anyPicture, share, share, (picture, x, y) => {
        const size = scaled(picture, x, y);
        expect(largest(differences(resize(picture, size), resized(picture, size, cv.INTER_AREA)))).toBeLessThanOrEqual(
          3,
        );
      }),
    );
  });

  it('dilates and erodes exactly', () => {
    fc.assert(
      fc.property(anyPicture, fc.integer({ min: 1, max: 20 }), (picture, radius) => {
        const square = (scope: Scope) => scope.own(cv.Mat.ones(2 * radius + 1, 2 * radius + 1, cv.CV_8U));
        const grown = viaOpenCv(picture, (from, to, scope) => cv.dilate(from, to, square(scope)));
        const worn = viaOpenCv(picture, (from, to, scope) => cv.erode(from, to, square(scope)));
        expect(largest(differences(dilate(picture, radius), grown))).toBe(0);
        expect(largest(differences(erode(picture, radius), worn))).toBe(0);
      }),
      { numRuns: 40 },
    );
  });

  it('makes the same grey', () => {
    const picture = noise({ width: 53, height: 31 }, 3, 1);
    const gray = viaOpenCv(picture, (from, to) => cv.cvtColor(from, to, cv.COLOR_RGB2GRAY));
    expect(largest(differences(luma(picture), gray))).toBeLessThanOrEqual(1);
  });

  it('divides by a stretched light', () => {
    fc.assert(
      fc.property(anyPicture, share, share, (picture, x, y) => {
        const light = noise(scaled(picture, x, y), picture.channels, 5, 220);
        const stretched = resized(light, picture, cv.INTER_LINEAR);
        const divided = viaOpenCv(picture, (from, to, scope) => cv.divide(from, scope.matOf(stretched), to, 255));
        expect(largest(differences(divide(picture, light), divided))).toBeLessThanOrEqual(3);
      }),
    );
  });

  it('sharpens as a Laplacian filter does', () => {
    const picture = painted({ width: 61, height: 40 }, 3, (x, y, c) => 90 + ((x * 7 + y * 13 + c * 5) % 60));
    const light = painted({ width: 1, height: 1 }, 3, () => 255);
    const sharp = viaOpenCv(picture, (from, to, scope) => {
      const weights = scope.own(cv.matFromArray(3, 3, cv.CV_32F, [0, -0.25, 0, -0.25, 2, -0.25, 0, -0.25, 0]));
      cv.filter2D(from, to, -1, weights, new cv.Point(-1, -1), 0, cv.BORDER_REPLICATE);
    });
    const ours = correctLighting(picture, { light, curve: (level) => level, radius: 1, grain: 0, sharpen: 1 });
    expect(largest(differences(ours, sharp))).toBeLessThanOrEqual(1);
  });
});

it('copies every pixel through the identity map, up to the edges', () => {
  fc.assert(
    fc.property(anyPicture, (picture) => {
      const grid = sampleMap(picture, ([x, y]) => [x * picture.width, y * picture.height]);
      expect(largest(differences(remap(picture, grid, 1), picture))).toBe(0);
    }),
  );
});

it('fills an enclosed basin and leaves a bay that is open to the edge', () => {
  const isDark = (x: number, y: number) => (x > 5 && x < 12 && y > 5 && y < 12) || (x > 20 && x < 26 && y < 15);
  const filled = fillBasins(painted({ width: 40, height: 30 }, 3, (x, y) => (isDark(x, y) ? 50 : 200)));
  expect([levelAt(filled, 8, 8, 2), levelAt(filled, 23, 12, 2)]).toEqual([200, 50]);
});

it('marks a pixel that is darker in any one channel', () => {
  const high = painted({ width: 3, height: 1 }, 3, () => 200);
  const low = painted(high, 3, (x, _, channel) => (channel === 2 ? [200, 185, 170][x] : 200));
  expect([...darkerBy(low, high, { share: 0.1, levels: 5 }).data]).toEqual([0, 0, 255]);
});

it('serves a picture that is larger than an arena', () => {
  const size = { width: 8000, height: 6000 };
  const { width, data } = luma({ ...size, channels: 3, data: new Uint8Array(3 * size.width * size.height).fill(77) });
  expect([width, data[0], data.at(-1)]).toEqual([8000, 77, 77]);
});

describe('pixel by pixel', () => {
  it('repeats, chooses, looks up and takes the strongest channel', () => {
    fc.assert(
      fc.property(anyPicture, (picture) => {
        const { channels, data } = picture;
        const [gray, other] = [luma(picture), not(picture)];
        const mask = threshold(gray, 128);
        const pixelOf = (at: number) => Math.floor(at / channels);
        expect(withChannels(gray, channels).data).toEqual(data.map((_, at) => gray.data[pixelOf(at)]));
        expect(select(mask, picture, other).data).toEqual(
          data.map((level, at) => (mask.data[pixelOf(at)] ? level : 255 - level)),
        );
        expect(
          applyLut(
            picture,
            Array.from({ length: 256 }, (_, level) => 255 - level),
          ),
        ).toEqual(other);
        expect(maxChannel(picture).data).toEqual(
          gray.data.map((_, pixel) => Math.max(...data.subarray(pixel * channels, (pixel + 1) * channels))),
        );
      }),
    );
  });

  it('carries even light across whatever hides the paper', () => {
    fc.assert(
      fc.property(anyPicture, (picture) => {
        const light = painted(picture, picture.channels, (_x, _y, channel) => 200 - 30 * channel);
        const paper = threshold(luma(picture), 200);
        paper.data[0] = 255;
        expect(inpaint(select(paper, light, picture), paper).data).toEqual(light.data);
      }),
    );
  });
});

it('develops a picture alike, whatever the memory held before', () => {
  fc.assert(
    fc.property(anyPicture, ({ channels, ...size }) => {
      const picture = noise(size, channels, 1, 236);
      const correction = {
        light: painted(size, channels, () => 246),
        curve: (level: number) => level,
        radius: 1,
        grain: 9,
        sharpen: 0,
      };
      const [one, other] = [0, 127].map((level) => {
        luma(painted({ width: 200, height: 200 }, 3, () => level));
        return correctLighting(picture, correction);
      });
      expect(one).toEqual(other);
    }),
    { numRuns: 300 },
  );
});
