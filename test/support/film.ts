import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RawFrame } from '#shared/capture/raw-frame';
import type { Raster } from '#shared/maths/raster';
import { tempFolder } from './folders';

/** An RGB picture of even width and height, and for how many seconds the camera sees it. */
export type Take = readonly [picture: Raster, seconds: number];

/** Writes the takes as a video, and returns the switches that make Chromium play it, in a loop, as its camera. */
export function fakeCamera(takes: readonly Take[], fps = 5): string[] {
  const path = join(tempFolder(), 'camera.y4m');
  const { width, height } = takes[0][0];
  writeFileSync(path, `YUV4MPEG2 W${width} H${height} F${fps}:1 Ip A1:1 C420jpeg\n`);
  for (const [picture, seconds] of takes) {
    const frame = Buffer.concat([Buffer.from('FRAME\n'), toRawFrame(picture).bytes]);
    for (let count = 0; count < seconds * fps; count++) appendFileSync(path, frame);
  }
  return ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${path}`];
}

/** BT.601 in the limited range, as webcams deliver it. */
export function toRawFrame({ width, height, data }: Raster): RawFrame {
  const pixels = width * height;
  const planes = new Uint8Array(pixels * 1.5);
  for (let pixel = 0, chroma = pixels; pixel < pixels; pixel++) {
    const [red, green, blue] = [data[3 * pixel], data[3 * pixel + 1], data[3 * pixel + 2]];
    planes[pixel] = 16.5 + 0.257 * red + 0.504 * green + 0.098 * blue;
    if (pixel % 2 || Math.floor(pixel / width) % 2) continue;
    planes[chroma + pixels / 4] = 128.5 + 0.439 * red - 0.368 * green - 0.071 * blue;
    planes[chroma++] = 128.5 - 0.148 * red - 0.291 * green + 0.439 * blue;
  }
  const layout = [0, 1, 1.25].map((start) => ({ offset: start * pixels, stride: start ? width / 2 : width }));
  return {
    width,
    height,
    bytes: planes,
    format: 'I420',
    layout,
    fullRange: false,
    orientation: { turns: 0, flip: false },
  };
}
