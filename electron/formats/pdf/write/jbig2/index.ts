import type { Raster } from '#shared/maths/raster';
import { MqCoder } from './mq-coder';

const [PAGE_INFORMATION, IMMEDIATE_GENERIC_REGION] = [48, 38];
const IS_LOSSLESS = 1;
/** Where template 0 usually has its four movable pixels, as offsets across and down. */
const ADAPTIVE_PIXELS = [3, -1, -3, -1, 2, -2, -2, -2];

/**
 * A black and white picture as JBIG2 segments for a PDF. It is one generic region, in which every pixel is kept: to
 * match symbols, as JBIG2 also allows, has changed digits in other scanners.
 */
export function encodeJbig2(picture: Raster): Uint8Array {
  const size = words(picture.width, picture.height, 0, 0);
  const page = Buffer.concat([size, Buffer.from([IS_LOSSLESS, 0, 0])]);
  const region = Buffer.concat([size, Buffer.from([0, 0, ...ADAPTIVE_PIXELS]), codePixels(picture)]);
  return Buffer.concat([segment(0, PAGE_INFORMATION, page), segment(1, IMMEDIATE_GENERIC_REGION, region)]);
}

/** Each pixel's context is five pixels from two rows up, seven from the row above, and the four before it. */
function codePixels({ width, height, data }: Raster): Uint8Array {
  const coder = new MqCoder(1 << 16);
  let [upper, above, row] = [0, 1, 2].map(() => new Uint8Array(width + 3));
  for (let y = 0; y < height; y++) {
    let far = (upper[0] << 1) | upper[1];
    let near = (above[0] << 2) | (above[1] << 1) | above[2];
    let before = 0;
    for (let x = 0; x < width; x++) {
      far = ((far << 1) | upper[x + 2]) & 0x1f;
      near = ((near << 1) | above[x + 3]) & 0x7f;
      row[x] = data[y * width + x] === 0 ? 1 : 0;
      coder.encode((far << 11) | (near << 4) | before, row[x]);
      before = ((before << 1) | row[x]) & 0xf;
    }
    [upper, above, row] = [above, row, upper];
  }
  return coder.finish();
}

/** It refers to no other segment, and belongs to page 1. */
function segment(number: number, type: number, data: Uint8Array): Uint8Array {
  return Buffer.concat([words(number), Buffer.from([type, 0, 1]), words(data.length), data]);
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}
