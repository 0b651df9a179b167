import { boxCorners, type Box, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { OriginalRef, PageInfo } from '#shared/page/original';
import type { Doubt, ReviewReason } from '#shared/page/review';

export interface Decoder {
  pages: PageInfo[];
  /** The page as a viewer shows it, at exactly this size. */
  decode: (index: number, size: Size) => Raster | Promise<Raster>;
  /** Where the page, at this size, may show less than its file holds. */
  doubts?: (index: number, size: Size) => Doubt[];
}

/** Reads a file's header, and allocates nothing that grows with the picture. */
export type OpenFile = (bytes: Uint8Array, ref: OriginalRef) => Decoder | Promise<Decoder>;

/** A decoder's complaint about its input, in a few words. */
export class DamagedFile extends Error {}

/** One doubt about these boxes, which are in shares of a page of this size, or none if there are none. */
export function doubtAt(reason: ReviewReason, boxes: readonly Box[], { width, height }: Size): Doubt[] {
  const places = boxes.map(([x, y, across, down]) =>
    boxCorners([x * width, y * height, across * width, down * height]),
  );
  return places.length > 0 ? [{ reason, places }] : [];
}

/** The same memory, with Buffer's methods for searching and reading numbers. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
