import type { PDFPage } from 'pdf-lib';
import type { Size } from '#shared/geometry';
import type { PageText } from '#shared/text';
import { embedGlyphlessFont, GLYPH, hexCode } from './glyphless-font';
import { layOutLine, type SetLine } from './line-layout';

/** An affine map, as PDF writes it. */
export type Matrix = readonly [number, number, number, number, number, number];

const INVISIBLE = '3 Tr';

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
  const shown = runs.map(({ characters, width }) => {
    const stretch = (100 * width) / (characters.length * GLYPH.width * size);
    return `${stretch.toFixed(1)} Tz<${characters.map((character) => codes.get(character)).join('')}>Tj`;
  });
  return `${font} ${numbers([size])} Tf ${numbers([cos, sin, -sin, cos, ...origin])} Tm ${shown.join(' ')}`;
}

function numbers(values: readonly number[]): string {
  return values.map((value) => Number(value.toFixed(4))).join(' ');
}
