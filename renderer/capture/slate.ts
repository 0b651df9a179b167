import type { Size } from '#shared/geometry';

/** A picture from the camera, as its sensor has it. */
export type Shot = VideoFrame | ImageBitmap;

export function turnedSize({ width, height }: Size, turns: number): Size {
  return turns % 2 ? { width: height, height: width } : { width, height };
}

/** A reusable canvas on which shots are turned upright. Nothing here mirrors. */
export class Slate {
  readonly #canvas = new OffscreenCanvas(1, 1);
  readonly #context = this.#canvas.getContext('2d', {
    alpha: false,
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;

  /** Replaces what is on the slate, shrunk to `mostPixels` if it has more. */
  draw(shot: Shot, turns: number, mostPixels = Infinity): this {
    const full = 'displayWidth' in shot ? { width: shot.displayWidth, height: shot.displayHeight } : shot;
    const scale = Math.min(1, Math.sqrt(mostPixels / (full.width * full.height)));
    const [width, height] = [Math.round(full.width * scale), Math.round(full.height * scale)];
    const size = turnedSize({ width, height }, turns);
    if (this.#canvas.width !== size.width || this.#canvas.height !== size.height) Object.assign(this.#canvas, size);

    const context = this.#context;
    context.imageSmoothingQuality = 'medium';
    context.setTransform(new DOMMatrix().translate(size.width / 2, size.height / 2).rotate(90 * turns));
    context.drawImage(shot, -width / 2, -height / 2, width, height);
    return this;
  }

  pixels(): Size & { rgba: Uint8ClampedArray } {
    const { width, height } = this.#canvas;
    return { width, height, rgba: this.#context.getImageData(0, 0, width, height).data };
  }

  /** Of what is on the slate now, whatever is drawn while it is being encoded. */
  async jpeg(quality: number): Promise<Uint8Array> {
    const blob = await this.#canvas.convertToBlob({ type: 'image/jpeg', quality });
    return new Uint8Array(await blob.arrayBuffer());
  }
}
