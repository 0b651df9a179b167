import type { PDFPage } from 'pdf-lib';
import type { Size } from '#shared/geometry';
import type { PageText } from '#shared/text';
import { embedGlyphlessFont, GLYPH, hexCode } from './glyphless-font';
import { layOutLine, type SetLine } from './line-layout';

/** An affine map, as PDF writes it. */
export type Matrix = readonly [number, number, number, number, number, number];

const INVISIBLE = '3 Tr';

/** Points. A run that starts this near to where the last one ended needs no move. */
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

function show(
  { origin, direction: [cos, sin], size, runs }: SetLine,
  font: string,
  codes: Map<string, string>,
): string {
  let [lineStart, pen] = [0, 0];
  const shown = runs.map(({ characters, start, width }) => {
    const jumps = Math.abs(start - pen) > SAME_PLACE;
    const move = jumps ? `${numbers([start - lineStart, 0])} Td ` : '';
    [lineStart, pen] = [jumps ? start : lineStart, start + width];
    const stretch = (100 * width) / (characters.length * GLYPH.width * size);
    return `${move}${stretch.toFixed(1)} Tz<${characters.map((character) => codes.get(character)).join('')}>Tj`;
  });
  return `${font} ${numbers([size])} Tf ${numbers([cos, sin, -sin, cos, ...origin])} Tm ${shown.join(' ')}`;
}

function numbers(values: readonly number[]): string {
  return values.map((value) => Number(value.toFixed(4))).join(' ');
}
