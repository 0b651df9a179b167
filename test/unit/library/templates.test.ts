import { expect, test } from 'vitest';
import type { Field } from '#shared/forms/fields';
import { UNTOUCHED } from '#shared/page/recipe';
import { addDocument, changePage, freshLibrary } from '../../support/library';

const fieldsNamed = (...names: string[]) => names.map((name): Field => ({ name, type: 'text', box: [1, 1, 20, 10] }));

test("corrections follow a field that is renamed, on that template's pages alone", async () => {
  using library = await freshLibrary();
  const [form, other] = ['form', 'other'].map((name) =>
    library.templates.add({ name, width: 90, height: 90, fields: fieldsNamed('a', 'b'), bytes: Buffer.from(name) }),
  );
  const { ids } = addDocument(library, 'Forms', ['one', 'two']);
  const corrections = { a: 'first', b: 'second' };
  for (const [index, templateId] of [form, other].entries())
    changePage(library, ids[index], { templateId, corrections });
  const after = (...names: string[]) => {
    library.templates.setFields(form, fieldsNamed(...names));
    return library.pages.get(ids[0]).corrections;
  };

  expect(after('a', 'say "$.b"')).toEqual({ a: 'first', 'say "$.b"': 'second' });
  expect(after('a', 'b')).toEqual(corrections);
  // Removing a field moves the later ones up the list, and renames none.
  expect(after('b')).toEqual(corrections);
  expect(after('a')).toEqual({ a: 'second' });
  expect(library.pages.get(ids[1]).corrections).toEqual(corrections);
});

test('undo and redo keep a correction whose field has been renamed since', async () => {
  using library = await freshLibrary();
  const { history, templates, pages } = library;
  const templateId = templates.add({
    name: 'form',
    width: 90,
    height: 90,
    fields: fieldsNamed('a'),
    bytes: Buffer.of(1),
  });
  const [id] = addDocument(library, 'Forms', ['one']).ids;
  changePage(library, id, { templateId });
  history.record('Correct Answer', () => changePage(library, id, { corrections: { a: 'typed' } }));
  history.record('Rotate', () => changePage(library, id, { recipe: { ...UNTOUCHED, turns: 1 } }));
  templates.setFields(templateId, fieldsNamed('b'));

  const after = (direction: 'undo' | 'redo') => [history[direction](), pages.get(id).corrections];
  expect(after('undo')).toEqual(['Rotate', { b: 'typed' }]);
  expect(after('undo')).toEqual(['Correct Answer', {}]);
  expect(after('redo')).toEqual(['Correct Answer', { b: 'typed' }]);
});
