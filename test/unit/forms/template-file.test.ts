import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodePng } from '#electron/formats/png/write';
import { loadTemplates, templatesIn } from '#electron/forms/load';
import { parseTemplate } from '#electron/forms/parse-template';
import { readTemplateFile, templateFileText } from '#electron/forms/template-file';
import type { Field } from '#shared/forms/fields';
import { FlatleafError } from '#shared/work/errors';
import { localEngine } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import fc from 'fast-check';

const box = [10, 10, 20, 20];
const png = encodePng({ width: 100, height: 80, channels: 1, data: new Uint8Array(8000).fill(255) });
const fileWith = (fields: unknown, more = {}) => JSON.stringify({ version: 1, image: 'form.png', fields, ...more });
const parse = (text: string) => parseTemplate(Buffer.from(text), 'form.json');

function saved(text: string) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'form.png'), png);
  writeFileSync(join(folder, 'form.json'), text);
  return join(folder, 'form.json');
}

const label = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 12 }).filter((text) => text.trim() !== '');
const anyBox = fc.tuple(
  fc.nat(500),
  fc.nat(500),
  fc.double({ min: 1, max: 99, noNaN: true }),
  fc.integer({ min: 1, max: 99 }),
);
const options = fc.uniqueArray(fc.record({ value: label, box: anyBox }), {
  minLength: 1,
  maxLength: 4,
  selector: ({ value }) => value,
});
const anyFields: fc.Arbitrary<Field[]> = fc.uniqueArray(
  fc.oneof(
    fc.record({ name: label, type: fc.constantFrom('text', 'checkbox', 'image'), box: anyBox }),
    fc.record({ name: label, type: fc.constant('choice'), options }),
  ),
  { minLength: 1, maxLength: 6, selector: ({ name }) => name },
);

describe('the template parser', () => {
  test('gives back any fields that were saved', () => {
    fc.assert(
      fc.property(anyFields, label, (fields, name) => {
        const page = { name, fields, picture: { name, bytes: png, index: 0 } };
        const text = templateFileText([page, page]);
        expect(parse(text)).toMatchObject({ name, fields, morePages: [{ fields }] });
      }),
    );
  });

  test('names the field, whichever of its members is spoiled', () => {
    const junk = fc.constantFrom(undefined, null, 7, 'other', [], [1, 2, 3], {}, [[1, 2, 3, 4]]);
    fc.assert(
      fc.property(anyFields, fc.nat(), fc.boolean(), junk, (fields, pick, spoilType, value) => {
        const field = fields[pick % fields.length];
        const key = spoilType ? 'type' : field.type === 'choice' ? 'options' : 'box';
        const spoiled = fields.map((other) => (other === field ? { ...field, [key]: value } : other));
        expect(() => parse(fileWith(spoiled))).toThrow(`field ${JSON.stringify(field.name)}`);
      }),
    );
  });

  test('answers any bytes with a template or a message that names the file', () => {
    const edited = fc
      .tuple(anyFields, fc.nat(), fc.nat(6), fc.string({ maxLength: 3 }))
      .map(([fields, at, cut, insert]) => [...fileWith(fields)].toSpliced(at % 150, cut, insert).join(''));
    const texts = fc.oneof(edited, fc.json(), fc.jsonValue().map(fileWith));
    fc.assert(
      fc.property(
        fc.oneof(
          fc.uint8Array(),
          texts.map((text) => Buffer.from(text)),
        ),
        (bytes) => {
          try {
            expect(parseTemplate(bytes, 'form.json').version).toBe(1);
          } catch (error) {
            expect(error).toBeInstanceOf(FlatleafError);
            expect(error).toMatchObject({ code: 'bad-template', file: 'form.json' });
          }
        },
      ),
      { numRuns: 500 },
    );
  });

  test.each([
    [[{ name: 'total', type: 'text', box: [1, 2, 3] }], 'field "total": "box" must be four numbers'],
    [[{ name: 'total', type: 'number', box }], 'field "total": "type" must be one of "text", "checkbox", "choice"'],
    [[{ type: 'text', box }], 'field 1: "name" is missing'],
    [[{ name: 'total', type: 'text', box, bocks: box }], 'field "total": "bocks" does not belong here'],
    [[{ name: 'q1', type: 'choice', options: [{ value: 'B' }] }], 'field "q1", option "B": "box" is missing'],
    [[1, 2].map(() => ({ name: 'twice', type: 'text', box })), 'field "twice": "name" is used by another field'],
  ])('explains mistake %#', (fields, message) => {
    expect(() => parse(fileWith(fields))).toThrow(`form.json: ${message}`);
  });

  test('gives the line of a misplaced comma', () => {
    expect(() => parse('{\n"version": 1,\n"image": "a.png",\n}')).toThrow(/not valid JSON.*line 4/);
  });

  test('reads what Windows tools save, and refuses to guess a code page', () => {
    const text = fileWith([{ name: 'Größe', type: 'text', box }]);
    const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');
    for (const bytes of [Buffer.from(`\uFEFF${text}`), utf16, Buffer.from(utf16).swap16()]) {
      expect(parseTemplate(bytes, 'form.json').fields[0].name).toBe('Größe');
    }
    expect(() => parseTemplate(Buffer.from(text, 'latin1'), 'form.json')).toThrow(/not UTF-8/);
  });
});

describe('template files', () => {
  test('a saved template needs no other file', async () => {
    const path = join(tempFolder(), 'alone.json');
    writeFileSync(
      path,
      templateFileText((await readTemplateFile(saved(fileWith([{ name: 'a', type: 'text', box }])))).pages),
    );
    expect(await templatesIn(localEngine(), path)).toMatchObject([
      { name: 'form', width: 100, height: 80, fields: [{ box }] },
    ]);
  });

  test.each([
    [
      fileWith([{ name: 'wide', type: 'text', box: [60, 10, 90, 20] }]),
      /field "wide": the box .* is not inside .* 100 × 80/,
    ],
    [fileWith([], { image: 'gone.png' }), /"image" names .*gone.png: there is no such file/],
    [fileWith([], { page: 2 }), /"page" is 2/],
    [fileWith([], { morePages: [{}] }), /"page" is 2/],
    [fileWith([], { morePages: [{ fields: [{ name: 'a', type: 'text' }] }] }), /page 2, field "a": "box" is missing/],
    [fileWith([]), /too little print/],
  ])('refuses a template that does not fit its picture (%#)', async (text, message) => {
    await expect(loadTemplates(localEngine(), [saved(text)])).rejects.toThrow(message);
  });
});
