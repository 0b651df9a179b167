import { readFileSync, statSync } from 'node:fs';
import { rgb } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { estimateSize } from '#electron/export/index';
import { srgbProfile } from '#electron/formats/pdf/bind/srgb-profile';
import { encodePng } from '#electron/formats/png/write';
import { imageOf, pipe } from '#electron/formats/vips/index';
import type { PageText } from '#shared/text/page-text';
import { drawTextSheet } from '../../support/drawing';
import { localEngine } from '../../support/engine';
import { exported, pageOf } from '../../support/exporting';
import {
  assertSound,
  embeddedImages,
  innards,
  pageSizes,
  run,
  shownPage,
  TEXT_READERS,
  wordBoxes,
} from '../../support/readers';
import { colourAt, pixelAt, quadrantColours, quadrants, saved, UPRIGHT } from '../../support/swatches';

const { sheet } = await drawTextSheet(1, {
  size: [215.9, 279.4],
  dpi: 300,
  decorate: (page) => page.drawCircle({ x: 306, y: 36, size: 20, color: rgb(0.12, 0.12, 0.78) }),
});
const letter = saved('letter.png', encodePng(sheet));
const kilobytes = (path: string) => statSync(path).size / 1000;

/** Sets words from the left, or from the right, as OCR would report them. */
function typed(lines: string[], direction: 1 | -1 = 1): PageText {
  return {
    lines: lines.map((line, row) => {
      let x = direction > 0 ? 0.1 : 0.9;
      const words = line.split(' ').map((text) => {
        const width = 0.016 * [...text].length;
        const box = [direction > 0 ? x : x - width, 0.1 + 0.03 * row, width, 0.018] as const;
        x += direction * (width + 0.01);
        return { text, confidence: 1, box };
      });
      return { words };
    }),
  };
}

const withText = (text: PageText, choices = {}) =>
  exported([{ ...pageOf(quadrants(85, 110)), text }], { ocr: true, ...choices });

describe.each(Object.entries(TEXT_READERS))('the text layer, read by %s', (_, read) => {
  test('has one space between words, and its lines in order', async () => {
    const lines = ['Dear Ms Müller, (see) \\ 100%', 'a b c are one letter each', '한국어 문장 입니다'];
    expect(read(await withText(typed(lines)))).toBe(lines.join('\n'));
  });

  test('has no spaces inside Chinese or Japanese', async () => {
    expect(read(await withText(typed(['这是 一个 测试 。', '𠮷野家 の カード'])))).toBe(
      '这是一个测试。\n𠮷野家のカード',
    );
  });

  test('keeps the words of a sloping line whole', async () => {
    const line = 'the remaining butter may be used for frying';
    const words = typed([line]).lines[0].words.map(({ box: [x, y, ...size], ...word }) => ({
      ...word,
      box: [x, y + 0.04 * x, ...size] as const,
    }));
    expect(read(await withText({ lines: [{ words }] })).replaceAll('\n', ' ')).toBe(line);
  });

  test('gives Hebrew and Arabic in reading order', async () => {
    const lines = ['שלום עולם זה מבחן', 'مرحبا بالعالم الجميل'];
    expect(read(await withText(typed(lines, -1)))).toBe(lines.join('\n'));
  });
});

test('spaces are real characters, which no reader has to infer', async () => {
  expect(String(run('mutool', 'trace', await withText(typed(['one two']))))).toMatch(/unicode="e"[^]*unicode=" "/);
});

test('words lie on their place, also when the page is centred on other paper', async () => {
  const { two } = wordBoxes(await withText(typed(['one two']), { paper: 'legal' }));
  const margin = (1008 - 792) / 2;
  const wanted = [0.158 * 612, margin + 0.1 * 792, 0.206 * 612, margin + 0.118 * 792];
  expect(two).toEqual(wanted.map((points) => expect.closeTo(points, 0)));
});

describe('a Letter page of text', () => {
  test('is JBIG2 and under 80 kB in black and white', async () => {
    const pdf = await exported([pageOf(letter, { filter: 'bw' })]);
    expect(embeddedImages(pdf)).toMatchObject([{ bits: 1, codec: 'jbig2', width: 2550 }]);
    expect(kilobytes(pdf)).toBeLessThan(80);
    expect(colourAt(shownPage(pdf), 0.02, 0.02)).toBe('white');
  });

  test.each([
    ['balanced', 350, ['jpeg']],
    ['small', 120, ['jpeg', 'jpeg', 'jbig2']],
  ] as const)('keeps its blue stamp as %s, in under %i kB', async (quality, limit, codecs) => {
    const pdf = await exported([pageOf(letter)], { quality });
    assertSound(pdf);
    expect(embeddedImages(pdf).map(({ codec }) => codec)).toEqual(codecs);
    expect(kilobytes(pdf)).toBeLessThan(limit);
    expect(colourAt(shownPage(pdf), 0.5, 1 - 36 / 792)).toBe('blue');
    expect(pageSizes(pdf)).toEqual([[612, 792]]);
  });
});

describe('paper', () => {
  test('a named size lies as the page does, and the picture is padded rather than stretched', async () => {
    const pdf = await exported([pageOf(quadrants(100, 400)), pageOf(quadrants(297, 210))], { paper: 'a4' });
    expect(pageSizes(pdf)).toEqual([
      [595, 842],
      [842, 595],
    ]);
    expect(pixelAt(shownPage(pdf), 0.3, 0.25)).toEqual([255, 255, 255]);
    expect(colourAt(shownPage(pdf), 0.35, 0.25)).toBe('red');
    expect(colourAt(shownPage(pdf, 2), 0.01, 0.01)).toBe('red');
  });

  test('a custom size is kept to', async () => {
    const paper = { width: 101.6, height: 152.4 };
    expect(pageSizes(await exported([pageOf(quadrants())], { paper }))).toEqual([[288, 432]]);
  });

  test('many pixels do not make a large page, and a receipt keeps its shape', async () => {
    const [photo, receipt] = pageSizes(await exported([pageOf(quadrants(3000, 4000)), pageOf(quadrants(200, 800))]));
    expect(photo[1]).toBeLessThanOrEqual(842);
    expect(receipt[1] / receipt[0]).toBeCloseTo(4, 1);
  });
});

describe('PDF/A', () => {
  test('is marked, embeds its font once, and keeps a title with markup as text', async () => {
    const page = { ...pageOf(quadrants()), text: typed(['hello']) };
    const title = 'Tax <b>2026</b> & (more) 請求書';
    const pdf = await exported([page, page], { ocr: true, pdfa: true, title });
    assertSound(pdf);
    expect(String(run('pdfinfo', '-enc', 'UTF-8', pdf))).toContain(title);
    expect(String(run('pdfinfo', '-meta', pdf))).toMatch(/pdfaid:part>2<[^]*Tax &#60;b&#62;/);
    expect(innards(pdf).match(/\/(GTS_PDFA1|DestOutputProfile|FontFile2|ID)\b/g)).toHaveLength(4);
  });

  test('has a profile that a colour engine takes for sRGB', () => {
    using image = imageOf(quadrants());
    image.setBlob('icc-profile-data', srgbProfile());
    using wide = image.iccTransform('p3', { embedded: true, input_profile: 'p3' });
    using back = pipe(wide.iccTransform('srgb', { embedded: true }));
    expect(quadrantColours({ ...quadrants(), data: back.writeToMemory() as Uint8Array }, 3)).toEqual(UPRIGHT);
  });

  test('with a password is refused with the reason', async () => {
    await expect(exported([pageOf(quadrants())], { pdfa: true, password: 'x' })).rejects.toThrow('forbids encryption');
  });
});

test.each(['pässword 1', 'Ｗide ﬁ'])(
  'the password "%s" locks the pages and the title with AES-256',
  async (password) => {
    const pdf = await withText(typed(['secret words']), { password, title: 'Diagnosis' });
    expect(String(run('qpdf', `--password=${password}`, '--show-encryption', pdf))).toContain('AESv3');
    expect(TEXT_READERS.mupdf(pdf, password)).toBe('secret words');
    expect(String(run('mutool', 'info', '-p', password, pdf))).toMatch(/Flatleaf/);
    expect(() => TEXT_READERS.poppler(pdf)).toThrow('Incorrect password');
    expect(readFileSync(pdf, 'latin1')).not.toMatch(/Flatleaf\)|FEFF0044/i);
  },
);

test('the estimate of the size is within a fifth', async () => {
  const pages = [400, 420, 440, 460, 480].map((side) => pageOf(quadrants(side, side)));
  const ratio = (await estimateSize(localEngine(), pages, {})) / statSync(await exported(pages)).size;
  expect(Math.abs(ratio - 1)).toBeLessThan(0.2);
});
