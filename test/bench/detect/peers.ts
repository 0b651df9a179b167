import { createRequire } from 'node:module';
import { scanDocument } from 'scanic';
import { cv } from '#electron/engine/opencv/index';
import { Scope } from '#electron/engine/opencv/scope';
import { resize } from '#electron/imaging/resize';
import { frameCorners, mapQuad, rescaleQuad, shrinkToFit, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';

type PeerCorner = { x: number; y: number } | undefined;

/** The size to which scanic would have a browser's canvas shrink the picture. */
const SCANIC_SIDE = 800;

class ImageData {
  constructor(
    readonly data: Uint8ClampedArray,
    readonly width: number,
    readonly height: number,
  ) {}
}

/** As much of a canvas as scanic uses on a picture that needs no shrinking. */
class OffscreenCanvas {
  image!: ImageData;
  getContext = () => ({
    putImageData: (image: ImageData) => (this.image = image),
    drawImage: (source: OffscreenCanvas) => (this.image = source.image),
    getImageData: () => new ImageData(this.image.data.slice(), this.image.width, this.image.height),
  });
}

Object.assign(globalThis, { ImageData, OffscreenCanvas, cv });
const jscanify = new (createRequire(import.meta.url)('jscanify/client'))();

function toQuad(corners: PeerCorner[], picture: Raster): Quad | null {
  return corners.every(Boolean) ? mapQuad(frameCorners(picture), (_, n) => [corners[n]!.x, corners[n]!.y]) : null;
}

/** Converts the picture at once, so that the search that it returns can be timed alone. */
export function prepareScanic(picture: Raster): () => Promise<Quad | null> {
  const small = resize(picture, shrinkToFit(picture, SCANIC_SIDE));
  const rgba = new Uint8ClampedArray(small.width * small.height * 4).map((_, at) =>
    at % 4 === 3 ? 255 : small.data[(at >> 2) * small.channels + ((at % 4) % small.channels)],
  );
  return async () => {
    const { success, corners } = await scanDocument(new ImageData(rgba, small.width, small.height) as never);
    if (!success || !corners) return null;
    const quad = toQuad([corners.topLeft, corners.topRight, corners.bottomRight, corners.bottomLeft], small);
    return quad && rescaleQuad(quad, small, picture);
  };
}

export function findWithJscanify(picture: Raster): Quad | null {
  using scope = new Scope();
  const contour = jscanify.findPaperContour(scope.matOf(picture));
  if (!contour) return null;
  const found = jscanify.getCornerPoints(scope.own(contour));
  return toQuad([found.topLeftCorner, found.topRightCorner, found.bottomRightCorner, found.bottomLeftCorner], picture);
}
