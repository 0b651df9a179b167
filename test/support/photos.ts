import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument, StandardFonts } from 'pdf-lib';
import { resourcePath } from '#electron/platform/paths';
import { tempFolder } from './folders';

export const [GUIDE, RECEIPT, FORM] = ['1 guide.jpg', '2 receipt.jpg', '3 form.jpg'].map((name) =>
  resourcePath('samples', name),
);

export function fileOf(name: string, content: Uint8Array | string) {
  const path = join(tempFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Pages that need no detecting and no OCR, for tests that are about something else. An empty text is a blank page. */
export async function typedPdf(texts: string[], name = 'typed.pdf') {
  const pdf = await PDFDocument.create();
  const font = pdf.embedStandardFont(StandardFonts.HelveticaBold);
  for (const [index, text] of texts.entries())
    pdf.addPage([420, 595]).drawText(text, { x: 40, y: 500 - ((70 * index) % 420), size: 30, font });
  return fileOf(name, await pdf.save());
}
