import { PDFiumLibrary } from '@hyzyla/pdfium';
import { PDFDocument, rgb, StandardFonts, type PDFFont, type PDFPage } from 'pdf-lib';
import type { Raster } from '#shared/maths/raster';
import { pick, seeded } from './random';

export type Millimetres = readonly [width: number, height: number];
const A4: Millimetres = [210, 297];
export const INK = rgb(0.1, 0.1, 0.12);

export type Fonts = Record<'serif' | 'sans' | 'bold' | 'mono' | 'italic', PDFFont>;

export interface SheetOptions {
  size?: Millimetres;
  dpi?: number;
}

const pdfium = await PDFiumLibrary.init();

/** A flat sheet with real type on it. `draw` works in PDF points, from the bottom left. */
export async function drawSheet(
  draw: (page: PDFPage, fonts: Fonts) => void,
  { size = A4, dpi = 150 }: SheetOptions = {},
): Promise<Raster> {
  const pdf = await PDFDocument.create();
  draw(pdf.addPage([(size[0] / 25.4) * 72, (size[1] / 25.4) * 72]), {
    serif: pdf.embedStandardFont(StandardFonts.TimesRoman),
    sans: pdf.embedStandardFont(StandardFonts.Helvetica),
    bold: pdf.embedStandardFont(StandardFonts.HelveticaBold),
    mono: pdf.embedStandardFont(StandardFonts.Courier),
    italic: pdf.embedStandardFont(StandardFonts.TimesRomanItalic),
  });
  const opened = await pdfium.loadDocument(await pdf.save());
  const { width, height, data: rgba } = await opened.getPage(0).render({ scale: dpi / 72, render: 'bitmap' });
  opened.destroy();
  const data = new Uint8Array(width * height * 3);
  for (let at = 0; at < data.length; at++) data[at] = rgba[at + Math.floor(at / 3)];
  return { width, height, channels: 3, data };
}

const WORDS = `garden harbour window kitchen morning library weather journey pattern station village evening bridge
  market letter paper stone river table light north yellow quiet early bright small brings keeps follows opens holds
  the and with from over near into every their which`.split(/\s+/);

export interface TextSheetOptions extends SheetOptions {
  heading?: string;
  /** Draws more on top: a stamp, a table, a photograph. */
  decorate?: (page: PDFPage, fonts: Fonts) => void;
}

/** Paragraphs of seeded words, and the lines that they make. */
export async function drawTextSheet(
  seed: number,
  options: TextSheetOptions = {},
): Promise<{ sheet: Raster; lines: string[] }> {
  const random = seeded(seed);
  const lines: string[] = [];
  const sheet = await drawSheet((page, fonts) => {
    const margin = 0.11 * Math.min(page.getWidth(), page.getHeight());
    let y = page.getHeight() - 1.3 * margin;
    if (options.heading) {
      page.drawText(options.heading, { x: margin, y, size: 24, font: fonts.bold, color: INK });
      lines.push(options.heading);
      y -= 44;
    }
    while (y > margin) {
      const endsParagraph = random() < 0.2;
      const room = (page.getWidth() - 2 * margin) * (endsParagraph ? 0.3 + 0.5 * random() : 1) - 45;
      let line = pick(random, WORDS);
      while (fonts.serif.widthOfTextAtSize(line, 12) < room) line += ` ${pick(random, WORDS)}`;
      page.drawText(line, { x: margin, y, size: 12, font: fonts.serif, color: INK });
      lines.push(line);
      y -= endsParagraph ? 36 + 30 * random() : 17;
    }
    options.decorate?.(page, fonts);
  }, options);
  return { sheet, lines };
}
