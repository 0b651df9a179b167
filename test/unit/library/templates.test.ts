import { expect, test } from 'vitest';
import type { Field } from '#shared/fields';
import { addDocument, freshLibrary } from '../../support/library';

const fieldsNamed = (...names: string[]) => names.map((name): Field => ({ name, type: 'text', box: [1, 1, 20, 10] }));

test("corrections follow a field that is renamed, on that template's pages alone", async () => {
  using library = await freshLibrary();
  const [form, other] = ['form', 'other'].map((name) =>
    library.templates.add({ name, width: 90, height: 90, fields: fieldsNamed('a', 'b'), bytes: Buffer.from(name) }),
  );
  const { ids } = addDocument(library, 'Forms', ['one', 'two']);
  const corrections = { a: 'first', b: 'second' };
  for (const [index, templateId] of [form, other].entries())
    library.pages.update(ids[index], { templateId, corrections });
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
