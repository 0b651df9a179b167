import { PDFString, type PDFContext, type PDFRef } from 'pdf-lib';

/** Font units in an em, as PDF counts them. */
const EM = 1000;

/** In ems. Every character has the same blank glyph, which is stretched to lie on the word. */
export const GLYPH = { width: 0.5, ascent: 0.8, descent: 0.2 };

const [WIDTH, ASCENT, DESCENT] = [GLYPH.width * EM, GLYPH.ascent * EM, -GLYPH.descent * EM];
const NAME = 'FlatleafInvisible';

/** A CMap may list this many characters in one block. */
const CMAP_BLOCK = 100;

/** Embeds a font in which code n + 1 is the nth of these characters, whatever their script. */
export function embedGlyphlessFont(context: PDFContext, characters: readonly string[]): PDFRef {
  const program = trueTypeFile();
  const descriptor = context.obj({
    Type: 'FontDescriptor',
    FontName: NAME,
    Flags: 5,
    FontBBox: [0, DESCENT, WIDTH, ASCENT],
    ItalicAngle: 0,
    Ascent: ASCENT,
    Descent: DESCENT,
    CapHeight: ASCENT,
    StemV: 80,
    FontFile2: context.register(context.flateStream(program, { Length1: program.length })),
  });
  const glyphs = context.obj({
    Type: 'Font',
    Subtype: 'CIDFontType2',
    BaseFont: NAME,
    CIDSystemInfo: { Registry: PDFString.of('Adobe'), Ordering: PDFString.of('Identity'), Supplement: 0 },
    FontDescriptor: context.register(descriptor),
    DW: WIDTH,
    CIDToGIDMap: context.register(context.flateStream(words([0, ...characters.map(() => 1)]))),
  });
  const font = context.obj({
    Type: 'Font',
    Subtype: 'Type0',
    BaseFont: NAME,
    Encoding: 'Identity-H',
    DescendantFonts: [context.register(glyphs)],
    ToUnicode: context.register(context.flateStream(unicodeMap(characters))),
  });
  return context.register(font);
}

export function hexCode(code: number): string {
  return code.toString(16).padStart(4, '0');
}

function unicodeMap(characters: readonly string[]): string {
  const pairs = characters.map(
    (character, index) => `<${hexCode(index + 1)}> <${Buffer.from(character, 'utf16le').swap16().toString('hex')}>`,
  );
  const blocks = [];
  for (let start = 0; start < pairs.length; start += CMAP_BLOCK) {
    const block = pairs.slice(start, start + CMAP_BLOCK);
    blocks.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
  }
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ...blocks,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}

/** The tables that PDF asks of a TrueType font, in 16-bit words, for `.notdef` and one glyph. */
function trueTypeFile(): Buffer {
  const zeros = (count: number): number[] => Array<number>(count).fill(0);
  const box = [0, DESCENT, WIDTH, ASCENT];
  const [version, magic] = [
    [1, 0],
    [0x5f0f, 0x3cf5],
  ];
  // One contour of two points, corner to corner: it encloses nothing, but gives readers a box to select.
  const glyph = [1, ...box, 1, 0, 0x0101, 0, WIDTH, DESCENT, ASCENT - DESCENT];
  const tables = Object.entries({
    glyf: glyph,
    head: [...version, ...version, ...zeros(2), ...magic, 3, EM, ...zeros(8), ...box, 0, 8, 2, 0, 0],
    hhea: [...version, ASCENT, DESCENT, 0, WIDTH, 0, 0, WIDTH, 1, ...zeros(7), 2],
    hmtx: [WIDTH, 0, WIDTH, 0],
    loca: [0, 0, glyph.length],
    maxp: [...version, 2, 2, 1, 0, 0, 1, ...zeros(8)],
  });
  const bodies = tables.map(([, table]) => words(table.length % 2 === 0 ? table : [...table, 0]));
  let offset = 12 + 16 * tables.length;
  const directory = tables.map(([tag, table], index) => {
    const sum = checksum(bodies[index]);
    const entry = Buffer.concat([Buffer.from(tag), words([sum >>> 16, sum, 0, offset, 0, 2 * table.length])]);
    offset += bodies[index].length;
    return entry;
  });
  return Buffer.concat([words([...version, tables.length, 64, 2, 32]), ...directory, ...bodies]);
}

function words(values: readonly number[]): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer).swap16();
}

function checksum(table: Buffer): number {
  let sum = 0;
  for (let at = 0; at < table.length; at += 4) sum = (sum + table.readUInt32BE(at)) >>> 0;
  return sum;
}
