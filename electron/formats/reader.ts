import { boxCorners, type Box, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { OriginalInfo, OriginalRef, PageInfo } from '#shared/page/original';
import type { Doubt, ReviewReason } from '#shared/page/review';
import type { PageText } from '#shared/text/page-text';
import type { Arena } from '../imaging/arena';

export interface Reader {
  pages: PageInfo[];
  /** The page as a viewer shows it, at exactly this size. It may be borrowed from the arena, if one is given. */
  decode: (index: number, size: Size, arena?: Arena) => Raster | Promise<Raster>;
  /** Where the page, at this size, may show less than its file holds. */
  doubts?: (index: number, size: Size) => Doubt[];
  document?: DrawnDocument;
}

/** What a file holds besides pixels, if its pages are drawn and can be had at any size. Boxes are in shares of a page. */
interface DrawnDocument {
  /** With a digital signature, which any change would end. */
  isSigned(): boolean;
  isScan(index: number): boolean;
  text(index: number): PageText;
  /** Whether all that can be read on the page is sure to be in its text. */
  showsOnlyText(index: number): boolean;
  widgets(index: number): Widget[];
}

/** One place of a PDF's own form. Radio buttons that exclude one another have the same name. */
export interface Widget {
  kind: 'checkbox' | 'radio' | 'text' | 'signature';
  name: string;
  /** What choosing it means. */
  value: string;
  /** It shows an entry already. */
  isFilled: boolean;
  /** In shares of the page as displayed. */
  box: Box;
}

/** Reads a file's header, and allocates nothing that grows with the picture. */
export type Open = (bytes: Uint8Array, ref: OriginalRef) => Reader | Promise<Reader>;

/** A file whose header has been read and found to be within the limits. It holds nothing that needs closing. */
export interface Original extends Pick<Reader, 'document'> {
  readonly info: OriginalInfo;
  readonly bytes: Uint8Array;
  /** The page at its own size, or at another. */
  decode(index: number, size?: Size, arena?: Arena): Promise<Raster>;
  doubts(index: number, size?: Size): Promise<Doubt[]>;
}

/** A decoder's complaint about its input, in a few words. */
export class DamagedFile extends Error {}

/** For a decoder that would show a file that stops short, and say nothing. */
export function refuseIfCutOff(isCutOff: boolean): void {
  if (isCutOff) throw new DamagedFile('truncated');
}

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
