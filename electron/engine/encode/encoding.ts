import type { Detail } from '#shared/files/detail';
import type { ExportOptions } from '#shared/files/export-options';
import type { Size } from '#shared/maths/geometry';

/** All that a worker needs of the export's options. The password never reaches it. */
export interface Encoding extends Omit<ExportOptions, 'password' | 'title' | 'combine' | 'maxSize'> {
  /** Keeps the page's pixel grid in a PDF too, unless the quality is `small`. */
  keepPixels?: boolean;
  /** In place of the quality's own. */
  detail?: Detail;
}

/** A whole file of one page, in the export's format, and the page's size in pixels. */
export interface EncodedPage extends Size {
  bytes: Uint8Array;
}
