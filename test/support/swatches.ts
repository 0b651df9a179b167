import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Raster } from '#shared/maths/raster';
import { tempFolder } from './folders';

const COLOURS = {
  red: [200, 30, 30],
  green: [30, 160, 30],
  blue: [30, 30, 200],
  white: [240, 240, 240],
  black: [0, 0, 0],
};

export type Colour = keyof typeof COLOURS;

/** Top left, top right, bottom left, bottom right. Every turn and mirroring gives another order. */
export const UPRIGHT: Colour[] = ['red', 'green', 'blue', 'white'];

export function quadrants(width = 96, height = 64, colours = UPRIGHT): Raster {
  const data = new Uint8Array(width * height * 3);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      data.set(COLOURS[colours[Number(2 * x >= width) + 2 * Number(2 * y >= height)]], 3 * (y * width + x));
    }
  }
  return { width, height, channels: 3, data };
}

/** Red, green and blue at these shares of the picture's width and height. */
export function pixelAt({ width, height, channels, data }: Raster, x: number, y: number) {
  const at = (Math.floor(y * height) * width + Math.floor(x * width)) * channels;
  return [0, 1, 2].map((channel) => data[at + (channel % channels)]);
}

/** The name of the colour at a place, or its levels if it is near none. */
export function colourAt(picture: Raster, x: number, y: number, tolerance = 20) {
  const seen = pixelAt(picture, x, y);
  const near = Object.entries(COLOURS).find(([, rgb]) =>
    rgb.every((level, c) => Math.abs(level - seen[c]) <= tolerance),
  );
  return near?.[0] ?? seen.join();
}

export function quadrantColours(picture: Raster, tolerance?: number) {
  return [0.25, 0.75].flatMap((y) => [0.25, 0.75].map((x) => colourAt(picture, x, y, tolerance)));
}

export function saved(name: string, content: Uint8Array | string, folder = tempFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
