/** How finely a page is stored. */
export interface Detail {
  /** The most dots per inch, for grey or colour and for black and white. */
  dpi: number;
  bilevelDpi: number;
  jpeg: number;
  /** Print as a sharp mask over a coarse background, which only a PDF can hold. */
  isLayered?: boolean;
}

/** What a limit on a file's size chooses from, best first. The last is the least in which 10-point print is still plain. */
export const DETAILS: readonly Detail[] = [
  { dpi: 600, bilevelDpi: 600, jpeg: 85 },
  { dpi: 300, bilevelDpi: 400, jpeg: 72 },
  { dpi: 250, bilevelDpi: 300, jpeg: 58 },
  { dpi: 210, bilevelDpi: 300, jpeg: 50 },
  { dpi: 180, bilevelDpi: 300, jpeg: 38 },
  { dpi: 150, bilevelDpi: 250, jpeg: 32 },
  { dpi: 125, bilevelDpi: 200, jpeg: 26 },
  { dpi: 300, bilevelDpi: 200, jpeg: 70, isLayered: true },
  { dpi: 300, bilevelDpi: 200, jpeg: 45, isLayered: true },
  { dpi: 200, bilevelDpi: 200, jpeg: 25, isLayered: true },
];
