import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { rgb, type PDFPage } from 'pdf-lib';
import { prepareZXingModule, writeBarcode } from 'zxing-wasm/writer';
import { erode } from '#electron/imaging/morphology';
import type { Field } from '#shared/forms/fields';
import type { Box, Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { drawSheet, INK, type Fonts } from './drawing';

const DPI = 150;
const PAGE_HEIGHT = (297 / 25.4) * 72;
const PENCIL = rgb(0.35, 0.35, 0.37);
export const ROW_POINTS = 17;
const QUESTIONS = 20;

const wasm = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/writer/zxing_writer.wasm'));
prepareZXingModule({ overrides: { wasmBinary: Uint8Array.from(wasm).buffer } });

export interface Exam {
  /** The second page has other words, and goes on with the numbers. */
  page?: 1 | 2;
  /** A space leaves a column empty. */
  candidate?: string;
  version?: string;
  /** For each question, the letters that are filled in. */
  marks?: string[];
  code?: string;
  /** Points by which a revision has moved the second block of questions down. */
  drop?: number;
}

/** An answer sheet with small lettered bubbles, blank or filled in, and its fields. */
export async function drawExam({
  page: number = 1,
  candidate = '',
  version = '',
  marks = [],
  code,
  drop = 0,
}: Exam = {}) {
  const fields: Field[] = [];
  const symbol = code === undefined ? undefined : (await writeBarcode(code, { format: 'QRCode' })).symbol;
  const sheet = await drawSheet(
    (page, fonts) => {
      const write = (text: string, x: number, y: number, size = 10, font = fonts.sans) =>
        page.drawText(text, { x, y, size, font, color: INK });
      const options = (values: string, at: (index: number) => Point, marked = '') =>
        Array.from(values, (value, index) => drawBubble(page, fonts, at(index), value, marked.includes(value)));

      write(
        number === 1 ? 'Harbour College entrance paper' : 'Second part: rivers and bridges',
        60,
        780,
        20,
        fonts.bold,
      );
      if (number === 1) {
        write('Use a soft pencil, and rub out any mistake completely.', 60, 756, 11, fonts.serif);
        write('Candidate', 60, 724);
        for (let column = 0; column < 4; column++) {
          const digits = options('0123456789', (row) => [66 + 17 * column, 708 - ROW_POINTS * row], candidate[column]);
          fields.push({ name: `Candidate.${column + 1}`, type: 'choice', options: digits, partOf: 'Candidate' });
        }
        write('Version', 220, 724);
        fields.push({ name: 'Version', type: 'choice', options: options('AB', (at) => [226 + 17 * at, 708], version) });
        fields.push({ name: 'code', type: 'barcode', box: toBox(430, 640, 90, 90) });
        symbol?.data.forEach((level, at) => {
          const [x, y] = [440 + 3 * (at % symbol.width), 717 - 3 * Math.floor(at / symbol.width)];
          if (level < 128) page.drawRectangle({ x, y, width: 3, height: 3, color: INK });
        });
      } else {
        for (let line = 0; line < 9; line++)
          write(
            `Map ${line + 1} shows ${'the quiet northern village market'.slice(3 * line)}.`,
            60,
            740 - 20 * line,
            12,
          );
      }
      for (let question = 0; question < QUESTIONS; question++) {
        const [x, y] = [
          90 + 130 * Math.floor(question / 10),
          480 - (question < 10 ? 0 : drop) - ROW_POINTS * (question % 10),
        ];
        const name = `q${(number - 1) * QUESTIONS + question + 1}`;
        if (question % 10 === 0)
          write(question === 0 ? 'Reading and writing' : 'Sums with money', x - 28, y + 14, 11, fonts.bold);
        write(`${name.slice(1)}.`, x - 28, y - 3.5, 10, fonts.bold);
        const letters = options('ABCDE', (at) => [x + 17 * at, y], marks[question]);
        fields.push({ name, type: 'choice', options: letters, chooseOne: true });
      }
      write(`Do not fold this sheet. Page ${number}`, 60, 60, 9, fonts.italic);
    },
    { dpi: DPI },
  );
  return { sheet, fields };
}

function drawBubble(page: PDFPage, { sans }: Fonts, [x, y]: Point, value: string, isMarked: boolean) {
  if (isMarked) page.drawCircle({ x: x + 0.4, y: y - 0.3, size: 5.6, color: PENCIL });
  page.drawCircle({ x, y, size: 5.5, borderColor: INK, borderWidth: 0.7 });
  page.drawText(value, { x: x - sans.widthOfTextAtSize(value, 7) / 2, y: y - 2.5, size: 7, font: sans, color: INK });
  return { value, box: toBox(x - 6, y - 6, 12, 12) };
}

function toBox(x: number, y: number, width: number, height: number): Box {
  const [left, top, across, down] = [x, PAGE_HEIGHT - y - height, width, height].map((n) => (n * DPI) / 72);
  return [left, top, across, down];
}

/** As a copier leaves it: every stroke about twice as thick. */
export function heavier(sheet: Raster): Raster {
  const thick = erode(sheet, 1);
  return { ...sheet, data: sheet.data.map((level, at) => 0.35 * level + 0.65 * thick.data[at]) };
}
