import type { InputFormat } from '../files/formats';
import type { Size } from '../maths/geometry';

/** Names a file's bytes without carrying them: a worker fetches them by `key` when it does not have them yet. */
export interface OriginalRef {
  /** The path on the command line; the content's hash in the library. */
  key: string;
  /** What messages call the file. */
  name: string;
  password?: string;
}

export interface PageRef extends OriginalRef {
  /** Which page of the file, from 0. */
  index: number;
  /** What the page measured when it was stored. Its recipe is in those pixels, however finely it would be drawn now. */
  info?: PageInfo;
}

/** A page as a viewer shows it: upright, with square pixels. */
export interface PageInfo extends Size {
  /** The resolution, where the file's word on it can be trusted (PDF, scanner TIFF); never a camera's nominal 72. */
  dpi: number | null;
  /** The lens's focal length in this picture's pixels, where EXIF gives it. */
  focalLength: number | null;
  /** A PDF page that is more than one picture: it has text or drawings of its own, which an edit would rasterise. */
  digital?: boolean;
  /** Of a picture that was fused from several frames: its pixels to each of the camera's. */
  enlargement?: number;
}

export interface OriginalInfo {
  format: InputFormat;
  pages: PageInfo[];
}
