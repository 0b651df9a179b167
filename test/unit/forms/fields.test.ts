import { beforeAll, describe, expect, test } from 'vitest';
import { judgeMarks } from '#electron/engine/forms/read/marks/judge';
import { encodePng } from '#electron/formats/png/write';
import { loadTemplates } from '#electron/forms/load';
import { resourcePath } from '#electron/platform/paths';
import type { Field } from '#shared/forms/fields';
import { TRUSTED_READING } from '#shared/forms/reading';
import type { Aligned } from '#shared/forms/template';
import { boxCorners, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { localEngine } from '../../support/engine';
import { bend, BENDS, drawForm, photographForm } from '../../support/forms';

const answers = {
  name: 'Order 4821',
  agreed: true,
  marks: ['A', 'C', 'BD', '', 'A', 'B', 'D', 'D', 'C', '', 'A', 'B'],
};

async function reader(template: Raster, fields: Field[]) {
  const picture = { name: 'form.png', bytes: encodePng(template), index: 0 };
  const model = await localEngine().run('prepareTemplate', { picture, fields, features: 'orb' });
  return async (scan: Raster, hidden: Box[] = []) => {
    const engine = localEngine(async () => encodePng(scan));
    const source = { key: 'scan', name: 'scan', index: 0 };
    const outcome = await engine.run('align', { source, models: [model] });
    if (!outcome.aligned) throw new Error(outcome.reason);
    const request = {
      source,
      alignment: outcome.alignment,
      redactions: hidden.map(boxCorners),
      fields,
      blanks: model.blanks,
    };
    const readings = await engine.run('readFields', request);
    return Object.fromEntries(fields.map(({ name }, index) => [name, readings[index]]));
  };
}

type Readings = Awaited<ReturnType<Awaited<ReturnType<typeof reader>>>>;
const marksOf = (readings: Readings) =>
  answers.marks.map((_, index) => (readings[`q${index + 1}`].value as string[]).join(''));
const doubtsOf = (readings: Readings) =>
  Object.keys(readings).filter((name) => readings[name].confidence < TRUSTED_READING);

describe('reading a form', () => {
  let read: Awaited<ReturnType<typeof reader>>;
  let form: Awaited<ReturnType<typeof drawForm>>;
  let filled: Raster;
  const boxOf = (name: string) => (form.fields.find((field) => field.name === name) as { box: Box }).box;

  beforeAll(async () => {
    form = await drawForm();
    filled = (await drawForm({ answers })).sheet;
    read = await reader(form.sheet, form.fields);
  });

  test('reads text, a tick and bubbles from a curled photo, with a deep shadow over half of the bubbles', async () => {
    const readings = await read(photographForm(filled, { bend: BENDS.curl, shadow: 0.55 }).photo);
    expect(marksOf(readings)).toEqual(answers.marks);
    expect(readings).toMatchObject({ name: { value: 'Order 4821' }, agreed: { value: true } });
    expect(doubtsOf(readings)).toEqual([]);
    expect(readings.signature.png?.length).toBeGreaterThan(100);
  });

  test('reads nothing from an unmarked sheet that a feeder stretched by most of a bubble', async () => {
    const readings = await read(bend(form.sheet, BENDS.stretch));
    expect(marksOf(readings).join('')).toBe('');
    expect(readings).toMatchObject({ name: { value: '' }, agreed: { value: false } });
    expect(doubtsOf(readings)).toEqual([]);
  });

  test('sends a rubbed-out mark and a box that has lost its outline for review', async () => {
    const { sheet } = await drawForm({ answers: { ...answers, marks: answers.marks.with(1, 'aC') } });
    const [x, y, width, height] = boxOf('agreed').map(Math.round);
    for (let row = y - 3; row < y + height + 3; row++) {
      sheet.data.fill(255, 3 * (row * sheet.width + x - 3), 3 * (row * sheet.width + x + width + 3));
    }
    const readings = await read(sheet);
    expect(readings.q2.value).toEqual(['C']);
    expect(doubtsOf(readings)).toEqual(['agreed', 'q2']);
  });

  test.each([
    ['ink', 30],
    ['pale pencil', 205],
  ])('flags a scrawl in %s, and makes no guess at it', async (_, level) => {
    const [left, top, width, height] = boxOf('name');
    const scrawled = { ...form.sheet, data: form.sheet.data.slice() };
    for (let along = 0; along < 60; along += 0.01) {
      const x = Math.round(left + 20 + (along * width) / 90 + 7 * Math.cos(2.3 * along));
      const y = Math.round(top + height / 2 + 11 * Math.sin(2.3 * along) * Math.cos(0.37 * along));
      for (const row of [y, y + 1])
        scrawled.data.fill(level, 3 * (row * scrawled.width + x), 3 * (row * scrawled.width + x + 2));
    }
    expect((await read(scrawled)).name).toEqual({ value: '', confidence: 0, doubt: 'unreadable' });
  });

  test('does not read what is redacted', async () => {
    expect((await read(filled, [boxOf('name')])).name.value).not.toMatch(/Order|4821/);
  });

  test("reads a sheet's own answers when the template is a filled copy", async () => {
    const model = await drawForm({ answers: { name: 'Another name', marks: ['A', 'A', 'B', 'C', 'D', 'B'] } });
    const readings = await (await reader(model.sheet, model.fields))(filled);
    expect(marksOf(readings)).toEqual(answers.marks);
    expect(readings.name.value).toBe('Order 4821');
  });
});

test('the sample template reads the sample photo', async () => {
  const engine = localEngine();
  const [{ model, fields }] = await loadTemplates(engine, [resourcePath('sample-form.json')], { features: 'orb' });
  const source = { key: resourcePath('samples', '3 form.jpg'), name: 'sample', index: 0 };
  const { alignment } = (await engine.run('align', { source, models: [model] })) as Aligned;
  const readings = await engine.run('readFields', { source, alignment, fields, blanks: model.blanks });
  expect(readings.map(({ value }) => value).join()).toBe('Runner beans,27,April,4,3,5,2,5,true,false,true');
});

test('a thin tick in firm ink counts beside a solid mark, and a faint trace does not', () => {
  const solid = { ink: 0.8, coverage: 1, depth: 0.8, extent: 0.9, outline: 1 };
  const [[, tick, trace]] = judgeMarks([
    [solid, { ...solid, ink: 0.15, coverage: 0.2 }, { ...solid, ink: 0.15, coverage: 0.4, depth: 0.2 }],
  ]);
  expect(tick).toMatchObject({ marked: true, confidence: 1 });
  expect(trace.marked).toBe(false);
  expect(trace.confidence).toBeLessThan(TRUSTED_READING);
});
