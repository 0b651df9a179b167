import { clamp, frameCorners, mapQuad, type Quad, type Size } from '#shared/maths/geometry';
import { project, quadToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { seeded } from './random';

export interface Pose {
  /** Degrees about the sheet's horizontal axis, its vertical axis, and the line of sight. */
  tilt?: readonly [pitch: number, yaw: number, roll: number];
  /** The share of the frame that the sheet may reach across. */
  fill?: number;
}

export interface Shot extends Pose {
  size?: Size;
  /** Instead of a pose. */
  corners?: Quad;
  desk?: readonly [red: number, green: number, blue: number];
  /** How much light a cast shadow takes, from 0 to 1. */
  shadow?: number;
  seed?: number;
}

/** Where a phone's camera sees the corners of a sheet. */
export function pose(sheet: Size, frame: Size, { tilt = [14, 6, 3], fill = 0.82 }: Pose = {}): Quad {
  const [pitch, yaw, roll] = tilt.map((degrees) => (degrees * Math.PI) / 180);
  const focal = 0.8 * Math.max(frame.width, frame.height);
  const rotate = (a: number, b: number, angle: number): [number, number] => [
    a * Math.cos(angle) - b * Math.sin(angle),
    a * Math.sin(angle) + b * Math.cos(angle),
  ];
  for (let range = Math.max(sheet.width, sheet.height) / 2; ; range *= 1.01) {
    const seen = mapQuad(frameCorners(sheet), ([u, v]) => {
      const [rolledX, rolledY] = rotate(u - sheet.width / 2, v - sheet.height / 2, roll);
      const [y, pitchedZ] = rotate(rolledY, 0, -pitch);
      const [x, z] = rotate(rolledX, pitchedZ, yaw);
      return [(focal * x) / (z + range), (focal * y) / (z + range)];
    });
    const fits = seen.every(
      ([x, y]) => Math.abs(x) < (fill * frame.width) / 2 && Math.abs(y) < (fill * frame.height) / 2,
    );
    if (fits) return mapQuad(seen, ([x, y]) => [x + frame.width / 2, y + frame.height / 2]);
  }
}

/** The sheet lying on a wooden desk, under warm uneven light, through a noisy sensor. */
export function photograph(sheet: Raster, shot: Shot = {}): { photo: Raster; corners: Quad } {
  const { size = { width: 1200, height: 1600 }, desk = [124, 86, 56], shadow = 0, seed = 1 } = shot;
  const corners = shot.corners ?? pose(sheet, size, shot);
  const toSheet = quadToQuad(corners, frameCorners(sheet));
  const random = seeded(seed);
  const warmth = [1, 0.97, 0.9];
  const data = new Uint8ClampedArray(size.width * size.height * 3);
  for (let y = 0, at = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      const [u, v] = project(toSheet, [x + 0.5, y + 0.5]);
      const cover = clamp(Math.min(u, v, sheet.width - u, sheet.height - v) + 0.5, 0, 1);
      const [across, down] = [x / size.width, y / size.height];
      const wood = cover < 1 ? grain(across, down + seed) : 0;
      const lit = light(across, down, shadow);
      const noise = 6 * (random() - 0.5);
      for (let channel = 0; channel < 3; channel++) {
        const paper = cover > 0 ? sample(sheet, u - 0.5, v - 0.5, channel) : 0;
        data[at++] = (cover * paper + (1 - cover) * desk[channel] * wood) * lit * warmth[channel] + noise;
      }
    }
  }
  return { photo: { ...size, channels: 3, data: new Uint8Array(data.buffer) }, corners };
}

function grain(x: number, y: number): number {
  const wave = y + 0.012 * Math.sin(5 * x + 9 * y);
  return 1 + 0.05 * Math.sin(47 * wave) + 0.035 * Math.sin(211 * wave + 2 * x) + 0.02 * Math.sin(590 * wave);
}

function light(x: number, y: number, shadow: number): number {
  const fromShadow = Math.hypot((x - 0.72) / 0.3, (y - 1) / 0.5);
  return (0.94 - 0.1 * x - 0.06 * y) * (1 - shadow * clamp((1.06 - fromShadow) / 0.12, 0, 1));
}

function sample({ width, height, channels, data }: Raster, u: number, v: number, channel: number): number {
  const [x, y] = [clamp(u, 0, width - 1.001), clamp(v, 0, height - 1.001)];
  const at = (Math.floor(y) * width + Math.floor(x)) * channels + (channel % channels);
  const row = (start: number): number => data[start] + (x % 1) * (data[start + channels] - data[start]);
  return row(at) + (y % 1) * (row(at + width * channels) - row(at));
}
