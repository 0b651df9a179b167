import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Size } from '#shared/maths/geometry';
import { DamagedFile } from '../reader';

/** libheif's C interface. Its JavaScript wrapper prints errors instead of throwing them, and never frees a file. */
type Libheif = { HEAPU8: Uint8Array; HEAP32: Int32Array } & Record<
  `_${'malloc' | 'free' | `heif_${string}`}`,
  (...args: number[]) => number
>;

const COLORSPACE_RGB = 1;
const CHROMA_BY_BANDS = { 3: 10, 4: 11 };
const CHANNEL_INTERLEAVED = 10;

/** In bytes: a `heif_error` of three words, then one word for a call's result. */
const [ERROR_SIZE, RESULT_SIZE] = [12, 4];

const packages = createRequire(import.meta.url);
const start = packages('libheif-js/libheif-wasm/libheif.js') as (options: { wasmBinary: Uint8Array }) => Libheif;
const heif = start({ wasmBinary: readFileSync(packages.resolve('libheif-js/libheif-wasm/libheif.wasm')) });
const error = heif._malloc(ERROR_SIZE + RESULT_SIZE);
const result = error + ERROR_SIZE;

/** The primary image of a HEIC file, upright, as 8-bit RGB or RGBA. */
export function decodeHevc(bytes: Uint8Array, bands: 3 | 4): Size & { data: Uint8Array } {
  const [context, file] = [heif._heif_context_alloc(), heif._malloc(bytes.length)];
  let [handle, image] = [0, 0];
  try {
    heif.HEAPU8.set(bytes, file);
    checked(heif._heif_context_read_from_memory_without_copy, context, file, bytes.length, 0);
    handle = checked(heif._heif_context_get_primary_image_handle, context, result);
    image = checked(heif._heif_decode_image, handle, result, COLORSPACE_RGB, CHROMA_BY_BANDS[bands], 0);
    return copyPixels(image, bands);
  } finally {
    if (image) heif._heif_image_release(image);
    if (handle) heif._heif_image_handle_release(handle);
    heif._heif_context_free(context);
    heif._free(file);
  }
}

function checked(call: (...args: number[]) => number, ...args: number[]): number {
  call(error, ...args);
  const [code, , message] = heif.HEAP32.subarray(error / 4);
  if (code === 0) return heif.HEAP32[result / 4];
  throw new DamagedFile(
    Buffer.from(heif.HEAPU8.subarray(message, heif.HEAPU8.indexOf(0, message)))
      .toString()
      .trim(),
  );
}

function copyPixels(image: number, bands: number): Size & { data: Uint8Array } {
  const width = heif._heif_image_get_width(image, CHANNEL_INTERLEAVED);
  const height = heif._heif_image_get_height(image, CHANNEL_INTERLEAVED);
  const plane = heif._heif_image_get_plane_readonly(image, CHANNEL_INTERLEAVED, result);
  const [stride, row] = [heif.HEAP32[result / 4], width * bands];
  const data = new Uint8Array(row * height);
  for (let y = 0; y < height; y++)
    data.set(heif.HEAPU8.subarray(plane + y * stride, plane + y * stride + row), y * row);
  return { width, height, data };
}
