import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pageMap } from '#electron/engine/geometry/page-map';
import { toRaster } from '#electron/engine/opencv/convert';
import { cv } from '#electron/engine/opencv/index';
import { Scope } from '#electron/engine/opencv/scope';
import { planPage } from '#electron/engine/plan/index';
import { renderPage } from '#electron/engine/render/index';
import type { Source } from '#electron/engine/workspace';
import { luma } from '#electron/imaging/channels';
import { resize } from '#electron/imaging/resize';
import { bounds, type Box, type Point, type Quad, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { quantile } from '#shared/maths/statistics';
import type { Recipe } from '#shared/page/recipe';
import { DEFAULT_SCAN, type ScanOptions } from '#shared/page/scan-options';
import { sourceOf } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { run } from '../../support/readers';

/** Options that keep the frame and measure nothing. */
export const WHOLE = { crop: 'none', deskew: false, orient: false, dewarp: false } as const;

/** Plans and renders a picture, as `flatleaf scan` does. */
export async function scanned(photo: Raster, options: Partial<ScanOptions> = {}) {
  const source = await sourceOf(photo);
  const pages = [];
  for (const plan of await planPage(source, { ...DEFAULT_SCAN, ...options })) {
    pages.push({ ...plan, ...(await renderPage(source, plan.recipe)), source });
  }
  return pages;
}

/** A page of text in any script, set by MuPDF. */
export async function typeset(text: string) {
  const file = join(tempFolder(), 'text.html');
  writeFileSync(file, `<meta charset="utf-8"><p>${text}</p>`);
  return (await sourceOf(run('mutool', 'draw', '-q', '-r', '150', '-F', 'png', '-o', '-', file, '1'))).pixels();
}

export function painted(size: Size, channels: 1 | 3, level: (x: number, y: number, channel: number) => number): Raster {
  const { width, height } = size;
  const data = new Uint8ClampedArray(width * height * channels);
  for (let at = 0; at < data.length; at++) {
    const pixel = Math.floor(at / channels);
    data[at] = level(pixel % width, Math.floor(pixel / width), at % channels);
  }
  return { width, height, channels, data: new Uint8Array(data.buffer) };
}

export function levelAt({ width, channels, data }: Raster, x: number, y: number, channel = 0) {
  return data[(Math.floor(y) * width + Math.floor(x)) * channels + (channel % channels)];
}

/** The picture under a light that is given for shares of it. */
export function lit(picture: Raster, light: (x: number, y: number, channel: number) => number) {
  const { width, height } = picture;
  return painted(picture, 3, (x, y, c) => levelAt(picture, x, y, c) * light(x / width, y / height, c));
}

/** Each pixel shows the picture at `from` of its place, through OpenCV, and `fill` outside. */
export function remapped(picture: Raster, size: Size, from: (point: Point) => Point, fill = 255) {
  using scope = new Scope();
  const [map, result] = [scope.own(new cv.Mat(size.height, size.width, cv.CV_32FC2)), scope.mat()];
  const places = map.data32F;
  for (let pixel = 0; pixel < size.width * size.height; pixel++) {
    const [x, y] = from([(pixel % size.width) + 0.5, Math.floor(pixel / size.width) + 0.5]);
    [places[2 * pixel], places[2 * pixel + 1]] = [x - 0.5, y - 0.5];
  }
  const outside = new cv.Scalar(fill, fill, fill);
  cv.remap(scope.matOf(picture), result, map, scope.mat(), cv.INTER_CUBIC, cv.BORDER_CONSTANT, outside);
  return toRaster(result);
}

/** Clockwise about the middle, on a picture of `size`. */
export function rotated(picture: Raster, degrees: number, size: Size = picture) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return remapped(picture, size, ([x, y]) => {
    const [dx, dy] = [x - size.width / 2, y - size.height / 2];
    return [picture.width / 2 + cos * dx + sin * dy, picture.height / 2 - sin * dx + cos * dy];
  });
}

export function turned(picture: Raster, turns: number) {
  return rotated(picture, 90 * turns, turns % 2 ? { width: picture.height, height: picture.width } : picture);
}

/** The levels of one channel within a box that is given in shares. */
export function levelsIn(picture: Raster, [left, top, width, height]: Box, channel = 0) {
  const levels = [];
  for (let y = Math.ceil(top * picture.height); y < (top + height) * picture.height; y++) {
    for (let x = Math.ceil(left * picture.width); x < (left + width) * picture.width; x++) {
      levels.push(levelAt(picture, x, y, channel));
    }
  }
  return levels;
}

export const mean = (values: readonly number[]) => values.reduce((a, b) => a + b, 0) / values.length;

export const colourIn = (picture: Raster, box: Box) =>
  [0, 1, 2].map((channel) => mean(levelsIn(picture, box, channel)));

export const shareIn = (picture: Raster, box: Box, test: (level: number) => boolean) =>
  mean(levelsIn(picture, box).map((level) => Number(test(level))));

export const differences = (a: Raster, b: Raster) => Array.from(a.data, (level, at) => Math.abs(level - b.data[at]));

export const largest = (values: readonly number[]) => values.reduce((a, b) => Math.max(a, b), 0);

/** The correlation of two pages at about the size at which lines of text are still apart. */
export function likeness(a: Raster, b: Raster, size: Size = { width: 100, height: 140 }) {
  const [first, second] = [a, b].map((picture) => {
    const levels = [...resize(luma(picture), size).data];
    const middle = mean(levels);
    return levels.map((level) => level - middle);
  });
  const product = (p: number[], q: number[]) => mean(p.map((value, at) => value * q[at]));
  return product(first, second) / Math.sqrt(product(first, first) * product(second, second));
}

/** Levels between the paper and the darkest strokes where a quad of the photo lies on its page; 0 if it is off the page. */
export function contrastIn(
  { picture, source, recipe }: { picture: Raster; source: Source; recipe: Recipe },
  quad: Quad,
) {
  const box = bounds(quad.map(pageMap(recipe, source.info).toPage));
  if (Math.min(box[0], box[1], 1 - box[0] - box[2], 1 - box[1] - box[3]) < 0) return 0;
  const levels = levelsIn(luma(picture), box);
  return quantile(levels, 0.96) - quantile(levels, 0.04);
}
