import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { refreshSomeFacts } from '#electron/documents/facts';
import { connect } from '#electron/library/connect';
import { changeDocuments } from '#electron/library/filing';
import { MIGRATIONS } from '#electron/library/migrations';
import { libraryFile, openLibrary } from '#electron/library/open';
import { firstHit } from '#electron/library/search';
import { summarizePages } from '#electron/library/summaries';
import { readSettings } from '#shared/app/settings';
import { flatleaf } from '../../support/cli';
import { tempFolder } from '../../support/folders';
import { contentsOf } from '../../support/library';
import { pageSizes, shownPage } from '../../support/readers';

test.for(MIGRATIONS.map((_, index) => index + 1))('a library saved in version %i opens whole', async (version) => {
  const dataDir = tempFolder();
  copyFileSync(`test/fixtures/library-${version}.sqlite`, libraryFile(dataDir));
  using library = (await openLibrary(dataDir)).library;

  expect(contentsOf(library)).toEqual([
    ['Briefe für später', ['read.jpg', 'edited.jpg', 'aligned.jpg', 'pending.jpg']],
  ]);
  expect(summarizePages(library, 1)).toMatchObject([
    { recipe: { filter: 'auto' }, blank: false },
    { recipe: { turns: 1, filter: 'gray', contrast: 0.2 } },
    { templateId: 1, recipe: { alignment: { mesh: { columns: 2 } } } },
    { pending: true },
  ]);
  expect(library.pages.get(3).corrections).toEqual({ agreed: true });
  expect(library.templates.list()).toMatchObject([{ name: 'Consent', fields: [{ name: 'agreed', type: 'checkbox' }] }]);
  if (version > 1) expect(library.documents.keyOf(1)).toMatchObject({ entries: [{ field: 'agreed', points: 2 }] });
  expect(library.trash.list()).toMatchObject([{ kind: 'page', id: 5 }]);
  expect(firstHit(library, 1, 'lighthouse')).toMatchObject({ pageNumber: 1 });
  refreshSomeFacts(library, 'en-GB', (error) => expect.unreachable(String(error)));
  expect(library.documents.get(1)).toMatchObject({ title: 'Briefe für später', sender: 'Lighthouse' });
  if (version > 2) expect(library.documents.get(1)).toMatchObject({ total: '12.50', currency: 'EUR', tags: ['home'] });
  expect(library.signatures.all()).toHaveLength(version > 3 ? 1 : 0);
  expect(library.pages.get(2).recipe.marks).toMatchObject(version > 3 ? [{ kind: 'signature' }] : []);

  const pdf = join(dataDir, 'out.pdf');
  expect((await flatleaf(['export', '1', '--data-dir', dataDir, '-o', pdf])).status).toBe(0);
  expect(pageSizes(pdf).map(([width, height]) => width > height)).toEqual([false, true, false, false]);
  const { width, height, data } = shownPage(pdf, 2);
  const middle = 3 * (Math.floor(height / 2) * width + Math.floor(width / 2));
  expect(data[middle], 'the redaction').toBeLessThan(20);
});

test('version 1 keeps its doubts, and even its made-up titles', async () => {
  const dataDir = tempFolder();
  copyFileSync('test/fixtures/library-1.sqlite', libraryFile(dataDir));
  const db = await connect(libraryFile(dataDir), false);
  db.exec(`UPDATE pages SET confidence = iif(id IN (2, 3), 0.5, 0.9);
    INSERT INTO documents (title, created_at, updated_at) VALUES ('Scan 2026-03-14 09.30', 0, 0)`);
  db.close();

  using library = (await openLibrary(dataDir)).library;
  const reasons = library.pages.of(1).map(({ review }) => review.map(({ reason }) => reason));
  expect(reasons).toEqual([[], ['unsure-edges'], ['fits-badly'], []]);
  expect(library.documents.list().map(({ namesItself }) => namesItself)).toEqual([false, false]);
});

test('a document that named itself in version 2 keeps that name, until its sender is typed', async () => {
  const dataDir = tempFolder();
  copyFileSync('test/fixtures/library-2.sqlite', libraryFile(dataDir));
  const db = await connect(libraryFile(dataDir), false);
  db.exec("UPDATE documents SET names_itself = 1; INSERT OR REPLACE INTO page_names VALUES (1, 'Old Name', 0)");
  db.close();

  using library = (await openLibrary(dataDir)).library;
  refreshSomeFacts(library, 'en-GB', (error) => expect.unreachable(String(error)));
  expect(library.documents.get(1).title).toBe('Old Name');
  changeDocuments(library, [1], { sender: 'Trinity House', date: '' });
  expect(library.documents.get(1).title).toBe('Trinity House');
});

test('the settings of version 1 are all kept, flattening that was left off among them', () => {
  const saved = JSON.parse(readFileSync('test/fixtures/settings-1.json', 'utf8'));
  expect(readSettings(saved)).toMatchObject(saved);
  expect(readSettings(saved).newPages).toMatchObject({ dewarp: false, fingers: true });
});
