import { diagonal, frameCorners, longSide, mapQuad, shrinkToFit, signedArea, type Size } from '#shared/maths/geometry';
import { chain, invert, project, scaling, translation, type Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { filled, max } from '../../../imaging/arithmetic';
import { divide } from '../../../imaging/lighting';
import { close } from '../../../imaging/morphology';
import { pyramidLevel } from '../../../imaging/pyramid';
import { resize } from '../../../imaging/resize';
import { cv } from '../../opencv';
import { toRaster } from '../../opencv/convert';
import { Scope } from '../../opencv/scope';

/** Bilinear sampling starts to alias when it shrinks by more than about this factor. */
const MAX_REDUCTION = 1.4;

/** Lighting is estimated on a copy with a diagonal of so many pixels, by a morphological closing of this radius. */
const PAPER_DIAGONAL = 200;
const PAPER_RADIUS = 3;

/** Nothing under this grey level is paper, and brightening it would only amplify noise. */
const DARKEST_PAPER = 48;

/** How many of the picture's pixels one output pixel spans, on average. */
function reductionOf(map: Homography, size: Size): number {
  const back = invert(map);
  const area = signedArea(mapQuad(frameCorners(size), (corner) => project(back, corner)));
  return Math.sqrt(Math.abs(area) / (size.width * size.height));
}

/** Warps the picture by `map` onto a canvas of `size`, from the pyramid level that avoids aliasing. */
export function warp(picture: Raster, map: Homography, size: Size): Raster {
  using scope = new Scope();
  const halvings = Math.max(0, Math.ceil(Math.log2(reductionOf(map, size) / MAX_REDUCTION)));
  const source = pyramidLevel(picture, halvings);
  const toPicture = scaling(picture.width / source.width, picture.height / source.height);
  // OpenCV puts whole coordinates at the centres of pixels.
  const centred = chain(translation(0.5, 0.5), toPicture, map, translation(-0.5, -0.5));
  const [matrix, moved] = [scope.own(cv.matFromArray(3, 3, cv.CV_64F, [...centred])), scope.mat()];
  const canvas = new cv.Size(size.width, size.height);
  cv.warpPerspective(scope.matOf(source), moved, matrix, canvas, cv.INTER_LINEAR, cv.BORDER_REPLICATE);
  return toRaster(moved);
}

/** The grey picture with its lighting divided out, so that paper is white everywhere. */
export function evenlyLit(gray: Raster): Raster {
  const small = resize(gray, shrinkToFit(gray, (PAPER_DIAGONAL * longSide(gray)) / diagonal(gray)));
  return divide(gray, max(close(small, PAPER_RADIUS), filled(small, DARKEST_PAPER)));
}

/** The lowest of each pixel's channels, in which ink of any colour is dark. */
export function darkestChannel(picture: Raster): Raster {
  const { width, height, channels, data } = picture;
  if (channels === 1) return picture;
  const darkest = new Uint8Array(width * height);
  for (let at = 0; at < darkest.length; at++) darkest[at] = Math.min(data[3 * at], data[3 * at + 1], data[3 * at + 2]);
  return { width, height, channels: 1, data: darkest };
}
