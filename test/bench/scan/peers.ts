import { extractDocument } from 'scanic';
import { cv } from '#electron/engine/opencv/index';
import { Scope } from '#electron/engine/opencv/scope';
import { frameCorners, type Size } from '#shared/maths/geometry';
import { quadToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { findWithJscanify, prepareScanic } from '../detect/peers';

const imageData = (width: number, height: number) => ({
  width,
  height,
  data: new Uint8ClampedArray(4 * width * height),
});

/** As much of a canvas as scanic's warp uses. It copies nothing, which a browser's would. */
function canvas() {
  let held: unknown;
  const element = { getContext: () => context };
  const context: object = {
    canvas: element,
    createImageData: imageData,
    putImageData: (image: unknown) => (held = image),
    getImageData: () => held,
  };
  return element;
}

/** Converts the photo at once, so that scanic's own search and warp can be timed alone. */
export function prepareScanicPage(photo: Raster) {
  const find = prepareScanic(photo);
  const image = imageData(photo.width, photo.height);
  for (let at = 0; at < image.data.length; at++) image.data[at] = at % 4 === 3 ? 255 : photo.data[at - (at >> 2)];
  return async () => {
    const corners = await find();
    if (!corners) throw new Error('scanic found no page');
    const [topLeft, topRight, bottomRight, bottomLeft] = corners.map(([x, y]) => ({ x, y }));
    // Only for this call: other libraries take a document for a sign of a browser.
    Object.assign(globalThis, { document: { createElement: canvas } });
    const result = await extractDocument(image as never, { topLeft, topRight, bottomRight, bottomLeft });
    Reflect.deleteProperty(globalThis, 'document');
    if (!result.success) throw new Error(result.message);
  };
}

/** jscanify's search, and the one OpenCV call that its `extractPaper` makes between two canvases. */
export function prepareJscanifyPage(photo: Raster, size: Size) {
  return () => {
    const corners = findWithJscanify(photo);
    if (!corners) throw new Error('jscanify found no page');
    using scope = new Scope();
    const warp = scope.own(cv.matFromArray(3, 3, cv.CV_64F, [...quadToQuad(corners, frameCorners(size))]));
    cv.warpPerspective(scope.matOf(photo), scope.mat(), warp, new cv.Size(size.width, size.height), cv.INTER_LINEAR);
  };
}
