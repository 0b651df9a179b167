import { degrees, PDFDocument, setTextRenderingMode, TextRenderingMode } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { encodePng } from '#electron/formats/png/write';
import { looksSound } from '#electron/engine/ocr/own-text';
import { identifyLanguage } from '#electron/engine/ocr/language';
import type { Raster } from '#shared/maths/raster';
import { lineText, plainText } from '#shared/text/page-text';
import { drawSheet } from '../../support/drawing';
import { localEngine } from '../../support/engine';
import { exported, pageOf } from '../../support/exporting';
import { typeset } from '../../support/lettering';
import { TEXT_READERS } from '../../support/readers';
import { saved } from '../../support/swatches';
import { typed } from '../../support/typewriter';

const read = (page: Raster, options = {}) =>
  localEngine().run('recognize', { ...pageOf(page), languages: ['eng'], ...options });

describe('a page in another language', () => {
  const GERMAN = 'Die Gebühr ist fällig, sobald die Straße für größere Wagen geöffnet wird.';

  test('is read in it, if that is installed', async () => {
    const text = await read(typeset(GERMAN, [220, 50]));
    expect([text.lines.map(lineText).join(' '), text.language, text.otherLanguage]).toEqual([GERMAN, 'deu', undefined]);
  });

  test.each([
    ['deu', GERMAN],
    ['rus', 'Клуб садоводов собирается в малом зале. Участники приносят новости и семена.'],
  ])('is flagged as %s, if that may not be used', async (code, words) => {
    expect((await read(typeset(words, [220, 50]), { onlyLanguages: true })).otherLanguage).toEqual({ code });
  });

  test('is flagged though two languages agree on its misreading', async () => {
    const greek = typeset('Το λιμάνι της πόλης γεμίζει κάθε πρωί με βάρκες και ψαράδες από τα γύρω νησιά');
    expect((await read(greek, { languages: ['deu', 'eng'], onlyLanguages: true })).otherLanguage).toBeDefined();
  });
});

describe("a PDF's own text", () => {
  const LINES = ['The garden club meets behind the library', 'and every member brings some spare seeds'];

  async function scanUnder(lines: string[]) {
    const picture = await drawSheet(
      (page, { sans }) =>
        LINES.forEach((line, at) => page.drawText(line, { x: 10, y: 40 - 20 * at, size: 12, font: sans })),
      { size: [100, 22], dpi: 200 },
    );
    const pdf = await PDFDocument.create();
    const page = pdf.addPage([283.5, 62.4]);
    page.drawImage(await pdf.embedPng(encodePng(picture)), page.getSize());
    page.pushOperators(setTextRenderingMode(TextRenderingMode.Invisible));
    lines.forEach((line, at) => page.drawText(line, { x: 10, y: 40 - 20 * at, size: 12 }));
    return pageOf(saved('scan.pdf', await pdf.save()));
  }

  test('gives way to the picture if it is junk, and is gone from the export', async () => {
    const page = await scanUnder(LINES.map((line) => line.replaceAll('e', 'c').replaceAll('r', '1')));
    expect(TEXT_READERS.poppler(await exported([page], { ocr: true })).split(/\s+/)).toEqual(
      LINES.join(' ').split(' '),
    );
  });

  test('stays if it is nearly right, unless the page is to be read afresh', async () => {
    const page = await scanUnder([LINES[0].replace('garden', 'warden'), LINES[1]]);
    expect(plainText(await localEngine().run('recognize', { ...page, languages: ['eng'] }))).toContain('warden');
    expect(TEXT_READERS.poppler(await exported([page], { redoOcr: true }))).toMatch(/^The garden club(?!.*warden)/s);
  });

  test.each([
    ['prose', LINES.join(' '), true],
    ['a figure', 'Total: $1,234.50', true],
    ['shifted letters', 'Wkh jdughq foxe phhwv ehklqg wkh oleudub dqg hyhub phpehu eulqjv vhhgv', false],
    ['private characters', '\ue001\ue002\ue003 \ue004\ue002\ue005', false],
    ['signs', '!"#$%& \'(")*+, -.#/0 1$2%3&', false],
  ])('is trusted without a look at the picture only if it is language: %s', async (_, words, isSound) => {
    expect(looksSound(typed([words]), await identifyLanguage(typed([words])))).toBe(isSound);
  });
});

test('labels on their side are read, upwards and downwards', async () => {
  const drawing = await drawSheet(
    (page, { sans: font }) => {
      page.drawText('Plan of the ground floor', { x: 60, y: 140, size: 12, font });
      page.drawText('Kitchen wall', { x: 30, y: 30, size: 12, font, rotate: degrees(90) });
      page.drawText('Garden door', { x: 220, y: 110, size: 12, font, rotate: degrees(-90) });
    },
    { size: [90, 60], dpi: 200 },
  );
  expect((await read(drawing)).lines.map((line) => [lineText(line), line.runs]).sort()).toEqual([
    ['Garden door', 'down'],
    ['Kitchen wall', 'up'],
    ['Plan of the ground floor', undefined],
  ]);
});
