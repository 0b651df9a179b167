import { expect, test } from 'vitest';
import { rotate } from '#electron/documents/edits';
import { redact } from '#electron/documents/redaction';
import { changeDocuments } from '#electron/library/filing';
import { search } from '#electron/library/search';
import { isPlaceholderTitle } from '#electron/library/titles';
import { typedPdf } from '../../support/photos';
import { openWorkbench, type Workbench } from '../../support/workbench';

async function titleOnceRead({ library, preparation }: Workbench, documentId: number) {
  await preparation.factsNow(documentId);
  return library.documents.get(documentId).title;
}

test('a document goes by its facts until a person names it', async () => {
  await using app = await openWorkbench();
  const { documents, pages, history } = app.library;
  const documentId = await app.add([
    await typedPdf(['Corner Market\n\n03/04/2026', 'Harbour Office\n\n05/04/2026'], 'IMG_0042.pdf'),
  ]);
  const [first, second] = pages.idsOf(documentId);
  expect(await titleOnceRead(app, documentId)).toBe('2026-04-03 Corner Market');

  await app.editor.apply('Rotate', [first], rotate(1));
  expect(search(app.library, 'corner').documentIds).toEqual([documentId]);
  pages.move([second], { documentId, before: first });
  expect(await titleOnceRead(app, documentId)).toBe('2026-04-05 Harbour Office');

  changeDocuments(app.library, [documentId], { title: 'Scan 1' });
  pages.move([second], { documentId });
  expect(await titleOnceRead(app, documentId)).toBe('Scan 1');
  for (const label of ['Move Pages', 'Rename']) expect(history.undo()).toBe(label);
  expect(await titleOnceRead(app, documentId)).toBe('2026-04-05 Harbour Office');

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

test('a name that a device or a billing system made up gives way to the facts', () => {
  const madeUp = [
    'statement_1008',
    'eStmt_2024-03-14',
    'Rechnung 4711',
    'SKM_C22419031',
    '20260314_093000',
    'Scan (3)',
  ];
  const chosen = ['Tax 2026', 'Lease', '2026-03-14', 'Invoice Smith 12', 'Passport_Anna', '請求書'];
  expect([...madeUp, ...chosen].filter(isPlaceholderTitle)).toEqual(madeUp);
});
