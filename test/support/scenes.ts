import { toRaster } from '#electron/engine/opencv/convert';
import { cv } from '#electron/engine/opencv/index';
import { Scope } from '#electron/engine/opencv/scope';
import { distance, type Point, type Quad, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { photograph, type Shot } from './drawing';

type Colour = readonly [red: number, green: number, blue: number];

export const DESK: Colour = [105, 71, 43];
const SKIN: Colour = [196, 140, 112];

/** Draws on a copy of the picture with OpenCV. */
function edit(picture: Raster, draw: (mat: InstanceType<typeof cv.Mat>, scope: Scope) => void): Raster {
  using scope = new Scope();
  const mat = scope.matOf(picture);
  draw(mat, scope);
  return toRaster(mat);
}

export function withPolygon(picture: Raster, polygon: readonly Point[], colour: Colour) {
  return edit(picture, (mat, scope) => {
    const points = scope.own(cv.matFromArray(polygon.length, 1, cv.CV_32SC2, polygon.flat().map(Math.round)));
    cv.fillConvexPoly(mat, points, [...colour, 255]);
  });
}

/** A finger or an arm, `width` pixels across, with its tip at `to`. */
export function withHand(picture: Raster, from: Point, to: Point, width: number) {
  const pixel = ([x, y]: Point) => ({ x: Math.round(x), y: Math.round(y) });
  return edit(picture, (mat) => cv.line(mat, pixel(from), pixel(to), [...SKIN, 255], width, cv.LINE_AA));
}

export function blurred(picture: Raster, across: number, down = across) {
  return edit(picture, (mat) => cv.GaussianBlur(mat, mat, new cv.Size(0, 0), across, down));
}

export function exposed(picture: Raster, gain: number) {
  return edit(picture, (mat) => mat.convertTo(mat, -1, gain));
}

export function resized(picture: Raster, { width, height }: Size) {
  const method = width < picture.width ? cv.INTER_AREA : cv.INTER_LINEAR;
  return edit(picture, (mat) => cv.resize(mat, mat, new cv.Size(width, height), 0, 0, method));
}

export function mirrored(picture: Raster) {
  return edit(picture, (mat) => cv.flip(mat, mat, 1));
}

export function turnedClockwise(picture: Raster) {
  return edit(picture, (mat) => cv.rotate(mat, mat, cv.ROTATE_90_CLOCKWISE));
}

/** A photograph with the sheet far outside the frame. */
export function emptyDesk(shot: Shot) {
  const away: Quad = [
    [-30, -30],
    [-20, -30],
    [-20, -20],
    [-30, -20],
  ];
  return photograph({ width: 2, height: 2, channels: 1, data: new Uint8Array(4) }, { ...shot, corners: away }).photo;
}

/** Pixels between each corner and the one that it should be, at worst. */
export function worstCorner(found: Quad | null, truth: Quad) {
  return found ? Math.max(...truth.map((corner, index) => distance(corner, found[index]))) : Infinity;
}
