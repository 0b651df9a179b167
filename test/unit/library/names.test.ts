import { expect, test, vi } from 'vitest';
import { rotate } from '#electron/documents/edits';
import { redact } from '#electron/documents/redaction';
import { search } from '#electron/library/search';
import { typedPdf } from '../../support/photos';
import { openWorkbench, type Workbench } from '../../support/workbench';

async function titleOnceRead({ library, preparation }: Workbench, documentId: number) {
  await preparation.text(library.pages.idsOf(documentId)[0]);
  await vi.waitUntil(() => library.names.missingIds().length === 0, { timeout: 60_000 });
  return library.documents.get(documentId).title;
}

test('a document goes by its first page until a person names it', async () => {
  await using app = await openWorkbench();
  const { documents, pages, history } = app.library;
  const documentId = await app.add([await typedPdf(['Corner Market\n\n03/04/2026', 'Harbour Office'], 'IMG_0042.pdf')]);
  const [first, second] = pages.idsOf(documentId);
  expect(await titleOnceRead(app, documentId)).toBe('2026-04-03 Corner Market');

  await app.editor.apply('Rotate', [first], rotate(1));
  expect(search(app.library, 'corner').documentIds).toEqual([documentId]);
  pages.move([second], { documentId, before: first });
  expect(await titleOnceRead(app, documentId)).toBe('Harbour Office');

  documents.rename(documentId, 'Scan 1');
  pages.move([second], { documentId });
  expect(await titleOnceRead(app, documentId)).toBe('Scan 1');
  for (const label of ['Move Pages', 'Rename']) expect(history.undo()).toBe(label);
  expect(await titleOnceRead(app, documentId)).toBe('Harbour Office');

  await app.editor.apply(
    'Redact',
    [second],
    redact(() => [[0, 0, 1, 1]]),
  );
  expect(documents.get(documentId).title).toBe('IMG_0042');
});

test('a file name that a person chose is kept', async () => {
  await using app = await openWorkbench();
  const documentId = await app.add([await typedPdf(['Corner Market'], 'Tax 2026.pdf')]);
  expect(await titleOnceRead(app, documentId)).toBe('Tax 2026');
});
