import type { ReadFolio } from '#shared/book/folios';
import type { Detail } from '#shared/files/detail';
import type { ExportOptions } from '#shared/files/export-options';
import type { PageParts } from '#shared/files/pdf-parts';
import type { Mark } from '#shared/marks/mark';
import type { Point, Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { PageInfo, PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import type { PageText } from '#shared/text/page-text';
import type { Write } from '../platform/staging';
import type { Frame } from './pdf/frame';
import type { Original } from './reader';

/** All that a worker needs of the export's options. The password never reaches it. */
export interface Encoding extends Omit<ExportOptions, 'password' | 'title' | 'bookmarks' | 'combine' | 'maxSize'> {
  /** Keeps the page's pixel grid in a PDF too, unless the quality is `small`. */
  keepPixels?: boolean;
  /** In place of the quality's own. */
  detail?: Detail;
}

/** What a page brings to its file besides its own bytes. */
export interface PageExtras {
  /** If it came from a PDF. */
  parts?: PageParts;
  /** If it goes into one. */
  frame?: Frame;
  /** If it is a book's page in a PDF: what may be its printed number. */
  folios?: ReadFolio[];
}

/** A whole file of one page, in the export's format, and the page's size in pixels. */
export interface EncodedPage extends Size, PageExtras {
  bytes: Uint8Array;
  /** Its text was read for this export, and seems to be in a language that could not be used. */
  isOtherLanguage?: boolean;
}

/** A page as a format sees it. The engine does the work behind each method. */
export interface PageToWrite {
  original: Original;
  ref: PageRef;
  info: PageInfo;
  recipe: Recipe;
  /** Pixels, at the resolution that its original holds. */
  size: Size;
  /** Its recipe moves no pixel, but for quarter turns. */
  isOnlyTurned: boolean;
  /** From shares of the original to shares of the page. */
  fromOriginal: (share: Point) => Point;
  /** Its recipe's, in shares of the page. */
  marks: Mark[];
  /** With a long side of `maxSide` at most, and all of its recipe's marks or these. `paper` is its likely real size, in millimetres. */
  render(maxSide: number, marks?: Mark[]): Promise<{ picture: Raster; paper: Size }>;
  /** All its words, by OCR where need be. */
  text(): Promise<PageText>;
  /** Those that its file carries as text. */
  ownText(): PageText;
  /** All that can be had without OCR: those, less what is wiped, and what was typed. */
  knownText(): PageText;
}

export type WritePage = (page: PageToWrite, encoding: Encoding) => Promise<EncodedPage>;

/** Joins files of one page each into one file, writing as they come, so that memory stays level. */
export interface Binder {
  add(page: Uint8Array, extras?: PageExtras): Promise<void>;
  finish(): Promise<void>;
  /** If pages share sheets: the sheet of each, from 1. */
  sheetNumbers?(): number[];
}

export type Bind = (write: Write, options: ExportOptions) => Binder;
