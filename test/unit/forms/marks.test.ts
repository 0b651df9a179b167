import { beforeAll, expect, test } from 'vitest';
import { findBlanks } from '#electron/engine/forms/read/marks/blanks';
import { judgePage } from '#electron/engine/forms/read/marks/index';
import { luma } from '#electron/imaging/channels';
import { boxesOf, type Field } from '#shared/forms/fields';
import { TRUSTED_READING } from '#shared/forms/reading';
import { centreOf, distance } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { drawExam, heavier } from '../../support/exam';
import { drawForm } from '../../support/forms';
import { painted } from '../clean/pictures';

const marks = Array.from('ABCDEEDCBAABCDEEDCBA');
let blank: Awaited<ReturnType<typeof drawExam>>;

beforeAll(async () => {
  blank = await drawExam();
});

/** The marked values of each question, with a question mark where there is a doubt. */
function judged(page: Raster, template: Raster, fields: Field[]) {
  const questions = fields.filter(({ name }) => /^q\d/.test(name));
  return judgePage(luma(page), 1, findBlanks(luma(template), questions)).map((verdicts) =>
    verdicts
      .map(({ marked, confidence }, at) => (marked ? 'ABCDE'[at] : '') + (confidence < TRUSTED_READING ? '?' : ''))
      .join(''),
  );
}

test('print that has come out heavier than the template is no mark', async () => {
  expect(judged(heavier(blank.sheet), blank.sheet, blank.fields).join('')).toBe('');
  expect(judged(heavier((await drawExam({ marks })).sheet), blank.sheet, blank.fields)).toEqual(marks);
});

test('a sheet that gives the same answer throughout, or fills in every bubble, is not its own blank', async () => {
  for (const answer of ['C', 'ABCDE']) {
    const all = marks.map(() => answer);
    expect(judged((await drawExam({ marks: all })).sheet, blank.sheet, blank.fields)).toEqual(all);
  }
});

test('a filled template lends its marked bubbles the look of unmarked ones', async () => {
  const template = heavier((await drawExam({ marks })).sheet);
  const shifted = [...marks.slice(2), 'B', 'A'];
  expect(judged(heavier((await drawExam({ marks: shifted })).sheet), template, blank.fields)).toEqual(shifted);
});

test('options with one value keep their own blanks where they are printed differently', async () => {
  const { sheet, fields } = await drawForm();
  // One question has letters in its bubbles, and the rest have none.
  const letters = boxesOf(fields.find(({ name }) => name === 'q3')!).map(centreOf);
  const gray = luma(sheet);
  const lettered = painted(gray, 1, (x, y) =>
    letters.some(([u, v]) => Math.abs(x - u) < 2.5 && Math.abs(y - v) < 6) ? 20 : gray.data[y * gray.width + x],
  );
  expect(judged(lettered, lettered, fields).join('')).toBe('');
});

test.each([1.2, 2.5, 3.5])('a speck with a radius of %d pixels is no vote', async (radius) => {
  const { sheet, fields } = await drawForm();
  const speck = centreOf(boxesOf(fields.find(({ name }) => name === 'q1')!)[0]);
  const gray = luma(sheet);
  const dusty = painted(gray, 1, (x, y) =>
    distance([x + 0.5, y + 0.5], speck) < radius ? 0 : gray.data[y * gray.width + x],
  );
  expect(judged(dusty, sheet, fields)[0]).not.toContain('A');
});
