const diagonalOf = (place: number): number => (place >> 3) + (place & 7);

/** The places in a block, row by row, in the order in which a file stores their coefficients. */
export const ZIGZAG = Uint8Array.from({ length: 64 }, (_, place) => place).sort(
  (a, b) => diagonalOf(a) - diagonalOf(b) || (diagonalOf(a) % 2 === 0 ? b - a : a - b),
);

/** The same, as the kernels want them: in bytes of a block of 16-bit numbers. */
export const ZIGZAG_OFFSETS = ZIGZAG.map((place) => 2 * place);
