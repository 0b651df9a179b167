import type { Size } from './geometry';

/** A picture as plain data: 8-bit grey or sRGB, row by row, with no padding. Treated as immutable once made. */
export interface Raster extends Size {
  readonly channels: 1 | 3;
  readonly data: Uint8Array;
}
