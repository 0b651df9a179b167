import type { Raster } from '#shared/maths/raster';
import { cv, type Mat } from '.';

interface Deletable {
  delete(): void;
}

/** Owns OpenCV objects, and frees them when its `using` block returns or throws. */
export class Scope implements Disposable {
  readonly #owned: Deletable[] = [];

  own<T extends Deletable>(object: T): T {
    this.#owned.push(object);
    return object;
  }

  /** An empty Mat, for OpenCV to write into. */
  mat(): Mat {
    return this.own(new cv.Mat());
  }

  /** A copy of the raster, in the same channel order (RGB). */
  matOf({ width, height, channels, data }: Raster): Mat {
    const mat = this.own(new cv.Mat(height, width, channels === 1 ? cv.CV_8UC1 : cv.CV_8UC3));
    mat.data.set(data);
    return mat;
  }

  [Symbol.dispose](): void {
    for (const object of this.#owned.splice(0).reverse()) object.delete();
  }
}
