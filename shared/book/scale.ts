import type { Box, Size } from '../maths/geometry';
import { median } from '../maths/statistics';
import { MM_PER_INCH } from '../page/sheet';

/** One sheet, as it is read. Lengths are in its own pixels. */
export interface Leaf {
  /** The same for the two halves of a spread. */
  picture: string;
  size: Size;
  dpi: number | null;
  /** All that is on it. Null for a blank one. */
  print: Box | null;
  /** Something large at its edge was taken for the desk, and is not in that box. */
  mayLosePicture: boolean;
  /** Its block of running text, and the distance from line to line. Null if it has too few lines. */
  text: { left: number; width: number; pitch: number } | null;
}

/** Millimetres of the book to one pixel of a leaf. */
export interface Scale {
  x: number;
  y: number;
}

/** In millimetres. A photo does not say how tall its book is. */
export const USUAL_HEIGHT = 210;

/** As logarithms: two measures of a scale within this agree, and one alone is believed this near to the sheet's. */
const [AGREEMENT, BELIEVABLE] = [0.08, 0.13];

const apart = (a: number, b: number): number => Math.abs(Math.log(a / b));

export function isScanned(leaves: readonly Leaf[]): boolean {
  return leaves.every(({ dpi }) => dpi !== null);
}

/**
 * Brings all leaves to one scale of type. A scanner states it. In a photo the outline is a poor guide, as the block of
 * pages shows around it, so the pitch of the lines and the width of the text decide where they can.
 */
export function scalesOf(leaves: readonly Leaf[]): Scale[] {
  if (isScanned(leaves)) return leaves.map(({ dpi }) => uniform(MM_PER_INCH / (dpi ?? 1)));
  const typeset = leaves.flatMap(({ text, size }) => (text ? [{ ...text, height: size.height }] : []));
  const pitch = USUAL_HEIGHT * median(typeset.map((text) => text.pitch / text.height));
  const width = pitch * median(typeset.map((text) => text.width / text.pitch));

  const byType = leaves.map(({ text, size }): Scale | undefined => {
    if (!text) return undefined;
    const [x, y, bySheet] = [width / text.width, pitch / text.pitch, USUAL_HEIGHT / size.height];
    // What difference there is comes of a page that slopes into the gutter, and is foreshortened.
    if (apart(x, y) <= AGREEMENT) return { x, y };
    // An index has smaller type in the same width, and verse the same type in less.
    const nearer = apart(x, bySheet) < apart(y, bySheet) ? x : y;
    return apart(nearer, bySheet) <= BELIEVABLE ? uniform(nearer) : undefined;
  });
  return leaves.map(({ picture, size }, at) => {
    const facing = [at - 1, at + 1].find((other) => byType[other] && leaves[other].picture === picture);
    const height = facing === undefined ? USUAL_HEIGHT : leaves[facing].size.height * (byType[facing]?.y ?? 0);
    return byType[at] ?? uniform(height / size.height);
  });
}

function uniform(scale: number): Scale {
  return { x: scale, y: scale };
}
