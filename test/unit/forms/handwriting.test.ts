import { rgb } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { findFields } from '#electron/engine/forms/find/index';
import { readHandwriting } from '#electron/engine/forms/read/handwriting';
import { tesseractReader } from '#electron/engine/ocr/tesseract-reader';
import { isDoubtful } from '#shared/forms/reading';
import { writingIn } from '#electron/engine/forms/read/writing';
import { boundingBoxes, labelComponents } from '#electron/imaging/components';
import { not, threshold } from '#electron/imaging/masks';
import type { Box } from '#shared/maths/geometry';
import { drawSheet, INK } from '../../support/drawing';

const [DPI, SIDE, LEFT, FOOT] = [144, 22, 150, 700];
const BOX: Box = [2 * LEFT - 1, 2 * (841.89 - FOOT - SIDE) - 1, 16 * SIDE + 2, 2 * SIDE + 2];

type Ruling = 'boxes' | 'separate boxes' | 'ticks';

/** Eight cells, with a character in each but for spaces. */
async function comb(ruling: Ruling, text: string, drop = 0) {
  const picture = await drawSheet(
    (page, { sans }) => {
      const line = (x: number, y: number, across: number, up: number) =>
        page.drawLine({ start: { x, y }, end: { x: x + across, y: y + up }, thickness: 0.8, color: INK });
      for (let cell = 0; cell < 8; cell++) {
        const [x, width] = [LEFT + SIDE * cell, ruling === 'separate boxes' ? SIDE - 4 : SIDE];
        for (const wall of [x, x + width]) line(wall, FOOT, 0, ruling === 'ticks' ? 7 : SIDE);
        for (const y of ruling === 'ticks' ? [FOOT] : [FOOT, FOOT + SIDE]) line(x, y, width, 0);
        page.drawText(text.at(cell) ?? '', {
          x: x + 4,
          y: FOOT + 4 - drop,
          size: 17,
          font: sans,
          color: rgb(0.3, 0.3, 0.5),
        });
      }
    },
    { dpi: DPI },
  );
  return { picture, scale: 1 };
}

async function written(ruling: Ruling, text: string, drop = 0) {
  const { line, cells, isSuspect } = writingIn(await comb(ruling, text, drop), BOX);
  const shapes = line ? boundingBoxes(labelComponents(not(threshold(line, 200)), 8)).length : 0;
  return { shapes, cells: cells?.map((isFilled) => (isFilled ? 'x' : ' ')).join(''), isSuspect };
}

describe.each(['boxes', 'separate boxes', 'ticks'] as const)('writing in %s', (ruling) => {
  test('comes out without the lines, and with its ones', async () => {
    expect(await written(ruling, '1I7 LI1')).toEqual({ shapes: 6, cells: 'xxx xxx ', isSuspect: false });
  });

  test('stays whole where it crosses the line', async () => {
    expect(await written(ruling, 'HUIT', 8)).toMatchObject({ shapes: 4, cells: 'xxxx    ' });
  });

  test('is none in an empty row', async () => {
    expect(await written(ruling, '')).toEqual({ shapes: 0, cells: ' '.repeat(8), isSuspect: false });
  });
});

describe('a character', () => {
  async function drawnInFirstBox(...strokes: Box[]) {
    const page = await comb('boxes', '');
    const { width, channels, data } = page.picture;
    for (const [x, y, across, down] of strokes)
      for (let row = y; row < y + down; row++) {
        const start = (Math.round(BOX[1]) + row) * width + BOX[0] + x;
        data.fill(60, channels * start, channels * (start + across));
      }
    return writingIn(page, BOX).characters[0];
  }

  test('keeps a bar that stands apart from its stem', async () => {
    const character = await drawnInFirstBox([20, 20, 3, 18], [12, 9, 20, 2]);
    expect(boundingBoxes(labelComponents(not(threshold(character, 200)), 8))).toHaveLength(2);
  });

  test('is not hollowed where the pen is broad', async () => {
    const { data, width, height } = await drawnInFirstBox([14, 12, 17, 22]);
    expect(data[(height >> 1) * width + (width >> 1)]).toBeLessThan(100);
  });
});

describe('a number in boxes', () => {
  const read = async (text: string) =>
    readHandwriting(tesseractReader, await comb('boxes', text), BOX, { alphabet: 'digits', languages: ['eng'] });

  test.each(['20461735', '0098'])('is sure where both readers see %s', async (value) => {
    const reading = await read(value);
    expect([reading.value, isDoubtful(reading)]).toEqual([value, false]);
  });

  test.each(['204 17', '20X617', 'AB4617', '204.17', '20-617'])('is flagged as "%s"', async (text) => {
    expect(isDoubtful(await read(text))).toBe(true);
  });
});

test('rows of boxes are proposed with an alphabet, and a legend is not proposed', async () => {
  const picture = await drawSheet(
    (page, { sans }) => {
      const write = (text: string, x: number, y: number) =>
        page.drawText(text, { x, y, size: 11, font: sans, color: INK });
      const bubbles = (y: number, filled = -1) => {
        for (let at = 0; at < 4; at++)
          page.drawCircle({
            x: 160 + 20 * at,
            y: y + 4,
            size: 6,
            borderColor: INK,
            borderWidth: 0.8,
            color: at === filled ? INK : undefined,
          });
      };
      ['Surname', 'Student number', 'Postcode'].forEach((caption, row) => {
        write(caption, 60, 757 - 45 * row);
        for (let cell = 0; cell < 8; cell++)
          page.drawRectangle({
            x: 150 + 18 * cell,
            y: 750 - 45 * row,
            width: 18,
            height: 24,
            borderColor: INK,
            borderWidth: 0.8,
          });
      });
      write('Correct mark:', 70, 580);
      bubbles(580, 1);
      for (let row = 0; row < 6; row++) {
        write(`${row + 1}.`, 130, 480 - 20 * row);
        bubbles(480 - 20 * row);
      }
    },
    { dpi: 150 },
  );
  const fields = await findFields(picture);
  expect(fields.map((field) => [field.name, 'alphabet' in field ? field.alphabet : []].flat().join(': '))).toEqual([
    ...['Surname: capitals', 'Student number: digits', 'Postcode'],
    ...['q1', 'q2', 'q3', 'q4', 'q5', 'q6'],
  ]);
});
