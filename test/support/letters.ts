import { PDFDocument, StandardFonts } from 'pdf-lib';
import { fileOf } from './photos';

export interface Bill {
  sender: string;
  date: string;
  total?: string;
  /** A second page. */
  more?: string;
}

/** A mailed PDF, whose facts are read without OCR. */
export async function billPdf({ sender, date, total, more }: Bill) {
  const pdf = await PDFDocument.create();
  const [bold, plain] = [StandardFonts.HelveticaBold, StandardFonts.Helvetica].map((name) =>
    pdf.embedStandardFont(name),
  );
  const page = pdf.addPage([595, 842]);
  page.drawText(sender, { x: 60, y: 760, size: 26, font: bold });
  const lines = [`Date: ${date}`, 'Thank you for your custom.', total ? `Total due: ${total}` : 'Yours faithfully'];
  lines.forEach((line, row) => page.drawText(line, { x: 60, y: 680 - 40 * row, size: 12, font: plain }));
  if (more) pdf.addPage([595, 842]).drawText(more, { x: 60, y: 680, size: 12, font: plain });
  return pdf.save();
}

export async function billFile(bill: Bill, name = 'statement_1008.pdf') {
  return fileOf(name, await billPdf(bill));
}

export const WATER = { sender: 'Harbour Water', date: '2025-03-14', total: 'EUR 84.20' };
export const POWER = {
  sender: 'Northern Power',
  date: '2026-01-20',
  total: 'EUR 120.50',
  more: 'Meter 4711 was read.',
};
