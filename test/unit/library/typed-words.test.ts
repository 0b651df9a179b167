import { expect, test } from 'vitest';
import * as edits from '#electron/documents/edits';
import { redact } from '#electron/documents/redaction';
import { correctWord } from '#electron/documents/text-edits';
import { search } from '#electron/library/search';
import { allWords, plainText } from '#shared/text/page-text';
import { filesHolding } from '../../support/folders';
import { typedPdf } from '../../support/photos';
import { TEXT_READERS } from '../../support/readers';
import { openWorkbench, type Workbench } from '../../support/workbench';

async function withTypo(app: Workbench) {
  const documentId = await app.add([await typedPdf(['Pay Lovclace today'])]);
  const [{ id }] = await app.preparation.settle({ documentId });
  const wordAt = async (at: number) => allWords(await app.preparation.text(id))[at];
  const type = async (at: number, text: string) =>
    app.editor.apply(
      'Correct Word',
      [id],
      correctWord(app.library.pages.get(id).revision, (await wordAt(at)).box, text),
    );
  return { documentId, id, wordAt, type, shown: async () => plainText(await app.preparation.text(id)) };
}

test('a correction reaches search with no new reading, and can be typed over, taken back and undone', async () => {
  await using app = await openWorkbench();
  const { id, type, shown } = await withTypo(app);
  const found = (query: string) => search(app.library, query).documentIds.length;
  await type(1, ' Ada  Lovelase ');
  await type(2, 'Lovelace');
  expect(plainText(app.library.texts.latest(id)!)).toBe('Pay Ada Lovelace today');
  expect([found('lovelace'), found('lovclace')]).toEqual([1, 0]);
  app.library.history.undo();
  expect([await shown(), found('lovelace')]).toEqual(['Pay Ada Lovelase today', 0]);
  await type(1, '');
  expect([await shown(), found('lovclace')]).toEqual(['Pay Lovclace today', 1]);
});

test("a correction outlasts a new reading, and replaces the file's own word in an export without OCR", async () => {
  await using app = await openWorkbench();
  const { documentId, id, type, shown } = await withTypo(app);
  await type(1, 'Lovelace');
  await app.editor.apply('Rotate', [id], edits.rotate(2));
  expect(app.library.texts.latest(id)).toBeUndefined();
  const [{ output }] = await app.export(documentId);
  expect(TEXT_READERS.mupdf(output)).toBe('Pay Lovelace today');
  expect(await shown()).toBe('Pay Lovelace today');
});

test('a correction goes with its redaction, and is erased with it', async () => {
  await using app = await openWorkbench();
  const { id, wordAt, type, shown } = await withTypo(app);
  await type(1, 'Xylophone');
  const { box } = await wordAt(1);
  await app.editor.apply(
    'Redact',
    [id],
    redact(() => [box]),
  );
  expect(await shown()).toMatch(/^Pay\s+today$/);
  await app.makePermanent([id]);
  expect(filesHolding(app.dataDir, 'Xylophone', 'xylophone')).toEqual([]);
});

test('a page in another language is flagged until it is read in it, and stays checked', async () => {
  await using app = await openWorkbench();
  const { id } = await withTypo(app);
  const reasonsAfter = (otherLanguage?: { code: string }) => {
    app.library.texts.put(app.library.pages.get(id), ['eng'], { lines: [], otherLanguage });
    return app.library.pages.get(id).review.map(({ reason }) => reason);
  };
  expect([reasonsAfter({ code: 'rus' }), reasonsAfter(), reasonsAfter({ code: 'rus' })]).toEqual([
    ['other-language'],
    [],
    ['other-language'],
  ]);
  await app.editor.apply('Mark as Checked', [id], edits.markChecked);
  expect(reasonsAfter({ code: 'rus' })).toEqual([]);
});
