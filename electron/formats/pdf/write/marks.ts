import type { PDFPage } from 'pdf-lib';
import { HIGHLIGHT, inPaintingOrder, outlinesOf, type Mark } from '#shared/marks/mark';
import { inUserSpace, type Frame } from '../frame';

/** Draws marks as vectors. They are placed in shares of the frame, and `paper` gives a wipe its colour. */
export function drawMarks(
  page: PDFPage,
  frame: Frame,
  marks: readonly Mark[],
  paper: (wipe: Mark) => readonly number[] = () => [],
): void {
  if (marks.length === 0) return;
  const { context } = page.doc;
  const multiply = (): string =>
    `${page.node.newExtGState('Highlight', context.obj({ BM: 'Multiply' })).asString()} gs`;
  const drawn = inPaintingOrder(marks).map((mark) => {
    const colour = 'drawing' in mark ? mark.drawing.colour : mark.kind === 'wipe' ? paper(mark) : HIGHLIGHT;
    const path = outlinesOf(mark).map(
      (ring) =>
        ring
          .map(
            (point, at) =>
              `${inUserSpace(frame, point)
                .map((value) => value.toFixed(2))
                .join(' ')} ${at === 0 ? 'm' : 'l'}`,
          )
          .join(' ') + ' h',
    );
    const fill = `${colour.map((level) => (level / 255).toFixed(3)).join(' ')} rg`;
    return path.length > 0 ? ['q', mark.kind === 'highlight' ? multiply() : '', fill, ...path, 'f* Q'].join('\n') : '';
  });
  page.node.addContentStream(context.register(context.flateStream(drawn.join('\n'))));
}
