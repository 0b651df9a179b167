import type { Size } from '../maths/geometry';
import { fileError } from '../work/errors';

/** Above a 200 MP phone photo. As RGB, a picture and a copy of it still fit in a decoder's 2 GB of WASM memory. */
const MAX_PIXELS = 260e6;

/** Pixels. The most that a JPEG can have, and so the most that can be exported. */
const MAX_SIDE = 65_500;

const MAX_PAGES = 10_000;

/** Bytes. The library keeps a file as one SQLite value, and those stop at 512 MB. */
const MAX_FILE_SIZE = 500e6;

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= MAX_FILE_SIZE) return;
  const cause = `the file has ${Math.ceil(bytes / 1e6)} MB, and the limit is ${MAX_FILE_SIZE / 1e6} MB.`;
  throw fileError('too-large', name, `${cause} Split it or compress it first.`);
}

export function checkPageCount(name: string, pages: number): void {
  if (pages <= MAX_PAGES) return;
  throw fileError('too-large', name, `it has ${pages} pages, and the limit is ${MAX_PAGES}. Split it first.`);
}

export function checkPictureSize(name: string, { width, height }: Size): void {
  if (width * height <= MAX_PIXELS && Math.max(width, height) <= MAX_SIDE) return;
  const limit = `${MAX_PIXELS / 1e6} megapixels and ${MAX_SIDE} pixels a side`;
  throw fileError('too-large', name, `it has ${width} × ${height} pixels, and the limit is ${limit}. Shrink it first.`);
}
