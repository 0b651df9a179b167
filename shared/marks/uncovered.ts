import { between, bounds, mapQuad, overlaps, signedArea, turn, type Point, type Quad } from '../maths/geometry';
import { chain, invert, project, scaling, squareToQuad } from '../maths/homography';
import { touches } from '../text/overlap';
import { DRAWING_SPAN, ringsOf, type Mark } from './mark';

/** What shows of the marks around these redactions, and no more. Both are in pixels of the original. */
export function uncoveredMarks(marks: readonly Mark[], redactions: readonly Quad[]): Mark[] {
  return marks
    .map((mark) => redactions.reduce(cutOut, mark))
    .filter((mark) => !('drawing' in mark) || mark.drawing.rings.length > 0);
}

function cutOut(mark: Mark, redaction: Quad): Mark {
  if (!('drawing' in mark) || !overlaps(bounds(mark.place), bounds(redaction))) return mark;
  const toMark = invert(squareToQuad(mark.place));
  const toDrawing = chain(toMark, scaling(DRAWING_SPAN));
  const hole = mapQuad(redaction, (corner) => project(toDrawing, corner));
  const rings = ringsOf(mark.drawing)
    .flatMap((ring) => (overlaps(bounds(ring), bounds(hole)) ? piecesAround(hole, ring) : [ring]))
    .map((ring) => ring.flat().map((value) => Math.round(value) || 0));
  const cut = { ...mark, drawing: { ...mark.drawing, rings } };
  if (cut.kind !== 'text') return cut;

  const covered = bounds(redaction.map((corner) => project(toMark, corner)));
  const lines = cut.lines
    .map((line) => line.filter(({ box }) => !touches(box, covered)))
    .filter(({ length }) => length > 0);
  return { ...cut, lines, text: lines.map((line) => line.map(({ text }) => text).join(' ')).join('\n') };
}

/** Each side of a convex hole in turn cuts off what lies beyond it. What is left in the end lies inside. */
function piecesAround(hole: Quad, ring: readonly Point[]): Point[][] {
  const corners = signedArea(hole) > 0 ? hole : hole.toReversed();
  const pieces: Point[][] = [];
  let rest = ring;
  for (const [side, from] of corners.entries()) {
    const to = corners[(side + 1) % corners.length];
    pieces.push(clipped(rest, to, from));
    rest = clipped(rest, from, to);
  }
  return pieces.filter(({ length }) => length >= 3);
}

/** The part of a ring to the right of a line, by Sutherland and Hodgman's method. */
function clipped(ring: readonly Point[], from: Point, to: Point): Point[] {
  return ring.flatMap((point, at) => {
    const next = ring[(at + 1) % ring.length];
    const [here, there] = [turn(from, to, point), turn(from, to, next)];
    const crossing = here > 0 === there > 0 ? [] : [between(point, next, here / (here - there))];
    return here > 0 ? [point, ...crossing] : crossing;
  });
}
