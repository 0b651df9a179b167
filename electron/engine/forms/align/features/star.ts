import type { Raster } from '#shared/maths/raster';
import { toRaster } from '../../../opencv/convert';
import { addKeypoint, describeFoundWithBrisk, type Blob, type FeatureMethod } from './method';
import { isExtremum, isOnEdge } from './peaks';

/** The radius of the filter's centre at each scale, in pixels. Its surround is twice as large. */
const RADII = [1, 2, 3, 4, 6, 8, 11];

/** The centre must differ from the surround by this many grey levels. */
const MIN_CONTRAST = 12;

/** The patch that describes a blob is this many radii across. */
const PATCH = 5;

const BORDER = Math.ceil(2 * Math.SQRT2 * Math.max(...RADII)) + 2;

/**
 * After Agrawal, Konolige and Blas, "CenSurE: center surround extremas for realtime feature detection and matching",
 * 2008. Its filter is a square and the same square turned by 45°: nearly round, and as cheap at any size.
 */
export const star: FeatureMethod = {
  extract(scope, gray, keypoints, wanted) {
    const strongest = findBlobs(toRaster(gray)).sort((a, b) => b.response - a.response);
    for (const blob of strongest.slice(0, wanted)) addKeypoint(keypoints, blob);
    return describeFoundWithBrisk(scope, gray, keypoints);
  },
};

function findBlobs(gray: Raster): Blob[] {
  const { width, height } = gray;
  const starSum = starSums(gray);
  const responses = RADII.map((radius) => centreSurround(gray, starSum, radius));
  const blobs: Blob[] = [];
  for (let scale = 1; scale < RADII.length - 1; scale++) {
    const stack = [responses[scale], responses[scale - 1], responses[scale + 1]];
    for (let y = BORDER; y < height - BORDER; y++) {
      for (let x = BORDER, at = y * width + x; x < width - BORDER; x++, at++) {
        const response = stack[0][at];
        if (Math.abs(response) < MIN_CONTRAST || !isExtremum(response, stack, at, width)) continue;
        if (!isRidge(stack[0], at, width, RADII[scale]))
          blobs.push({ at: [x, y], size: PATCH * RADII[scale], response: Math.abs(response) });
      }
    }
  }
  return blobs;
}

type StarSum = (x: number, y: number, radius: number, turnedRadius: number) => number;

function centreSurround({ width, height }: Raster, starSum: StarSum, radius: number): Float32Array {
  const [near, far] = [radius, 2 * radius].map((side) => Math.round(Math.SQRT2 * side));
  const area = (side: number, turned: number): number => (2 * side + 1) ** 2 + turned ** 2 + (turned + 1) ** 2;
  const centreArea = area(radius, near);
  const surroundArea = area(2 * radius, far) - centreArea;
  const response = new Float32Array(width * height);
  for (let y = BORDER - 1; y <= height - BORDER; y++) {
    for (let x = BORDER - 1; x <= width - BORDER; x++) {
      const centre = starSum(x, y, radius, near);
      response[y * width + x] = centre / centreArea - (starSum(x, y, 2 * radius, far) - centre) / surroundArea;
    }
  }
  return response;
}

/** Sums over the star from two integral images, the second of the picture turned by 45°. */
function starSums({ width, height, data }: Raster): StarSum {
  const side = width + height + 1;
  const [upright, turned] = [new Int32Array((width + 1) * (height + 1)), new Int32Array(side * side)];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      upright[(y + 1) * (width + 1) + x + 1] = data[y * width + x];
      turned[(x + y + 1) * side + x - y + height + 1] = data[y * width + x];
    }
  }
  integrate(upright, width + 1);
  integrate(turned, side);
  return (x, y, radius, turnedRadius) =>
    squareSum(upright, width + 1, x, y, radius) + squareSum(turned, side, x - y + height, x + y, turnedRadius);
}

function integrate(table: Int32Array, stride: number): void {
  for (let at = stride + 1; at < table.length; at++) {
    if (at % stride > 0) table[at] += table[at - 1] + table[at - stride] - table[at - stride - 1];
  }
}

function squareSum(table: Int32Array, stride: number, x: number, y: number, radius: number): number {
  const top = (y - radius) * stride + x;
  const bottom = (y + radius + 1) * stride + x;
  return table[bottom + radius + 1] - table[bottom - radius] - table[top + radius + 1] + table[top - radius];
}

/** Line suppression, by the Harris measure of the response around the blob. */
function isRidge(response: Float32Array, centre: number, width: number, radius: number): boolean {
  let [xx, yy, xy] = [0, 0, 0];
  for (let down = -2; down <= 2; down++) {
    for (let across = -2; across <= 2; across++) {
      const at = centre + radius * (down * width + across);
      const [gradientX, gradientY] = [response[at + 1] - response[at - 1], response[at + width] - response[at - width]];
      [xx, yy, xy] = [xx + gradientX ** 2, yy + gradientY ** 2, xy + gradientX * gradientY];
    }
  }
  return isOnEdge(xx, yy, xy);
}
