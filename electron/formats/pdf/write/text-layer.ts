import type { PDFPage } from 'pdf-lib';
import { distance, type Point, type Size } from '#shared/maths/geometry';
import type { PageText } from '#shared/text/page-text';
import type { Matrix } from '../frame';
import { embedGlyphlessFont, GLYPH, hexCode } from './glyphless-font';
import { layOutLine, type SetLine } from './line-layout';

const INVISIBLE = '3 Tr';

/** In points. A run that starts this near to where the last one ended needs no move. */
const SAME_PLACE = 0.001;

/** Lays invisible text on a picture of this size in points. `place` maps the picture's corner of the page to the page. */
export function addTextLayer(page: PDFPage, { lines }: PageText, size: Size, place: Matrix): void {
  const set = lines.map((line) => layOutLine(line, size));
  const characters = [...new Set(set.flatMap(({ runs }) => runs.flatMap((run) => run.characters)))];
  if (characters.length === 0) return;
  const { context } = page.doc;
  const font = page.node.newFontDictionary('Text', embedGlyphlessFont(context, characters)).asString();
  const codes = new Map(characters.map((character, index) => [character, hexCode(index + 1)]));
  const content = [`q ${numbers(place)} cm BT ${INVISIBLE}`, ...set.map((line) => show(line, font, codes)), 'ET Q'];
  page.node.addContentStream(context.register(context.flateStream(content.join('\n'))));
}

function show({ direction: [cos, sin], size, runs }: SetLine, font: string, codes: Map<string, string>): string {
  let pen: Point = [Infinity, Infinity];
  const shown = runs.map(({ characters, start, baseline, width }) => {
    const matrix = [cos, sin, -sin, cos, start * cos - baseline * sin, start * sin + baseline * cos];
    const move = distance(pen, [start, baseline]) > SAME_PLACE ? `${numbers(matrix)} Tm ` : '';
    pen = [start + width, baseline];
    const stretch = (100 * width) / (characters.length * GLYPH.width * size);
    return `${move}${stretch.toFixed(1)} Tz<${characters.map((character) => codes.get(character)).join('')}>Tj`;
  });
  return `${font} ${numbers([size])} Tf ${shown.join(' ')}`;
}

function numbers(values: readonly number[]): string {
  return values.map((value) => Number(value.toFixed(2))).join(' ');
}
