import { drawingOf } from '#shared/marks/lift';
import type { Mark } from '#shared/marks/mark';
import { boxCorners, type Box } from '#shared/maths/geometry';

const BLUE = [22, 52, 160] as const;

/** Solid blue blocks, each in shares of the mark, so that any reader can tell where they are drawn. */
export const blocks = (...boxes: Box[]) =>
  drawingOf(
    boxes.map((box) => [...boxCorners(box)]),
    [0, 0, 1, 1],
    BLUE,
  );

export const isBlue = ([red, , blue]: number[]) => red < 70 && blue > 120;

export function plainMark(kind: 'wipe' | 'highlight', box: Box): Mark {
  return { id: kind, kind, place: boxCorners(box) };
}

export function signatureMark(box: Box, drawing = blocks([0, 0, 1, 1])): Mark {
  return { id: 'signature', kind: 'signature', drawing, place: boxCorners(box) };
}

/** One line, of which each word has an equal share. */
export function textMark(text: string, box: Box): Mark {
  const words = text
    .split(' ')
    .map((word, at, { length }) => ({ text: word, box: [at / length, 0, 0.9 / length, 1] as const }));
  const drawing = blocks(...words.map((word) => word.box));
  return { id: 'text', kind: 'text', text, lines: [words], drawing, place: boxCorners(box) };
}
