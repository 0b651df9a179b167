import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '#electron/library/migrations';
import { libraryFile, openLibrary } from '#electron/library/open';
import { search } from '#electron/library/search';
import { summarizePages } from '#electron/library/summaries';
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
  expect(library.trash.list()).toMatchObject([{ kind: 'page', id: 5 }]);
  expect(search(library, 'lighthouse').hits).toMatchObject([{ pageNumber: 1 }]);

  const pdf = join(dataDir, 'out.pdf');
  expect((await flatleaf(['export', '1', '--data-dir', dataDir, '-o', pdf])).status).toBe(0);
  expect(pageSizes(pdf).map(([width, height]) => width > height)).toEqual([false, true, false, false]);
  const { width, height, data } = shownPage(pdf, 2);
  const middle = 3 * (Math.floor(height / 2) * width + Math.floor(width / 2));
  expect(data[middle], 'the redaction').toBeLessThan(20);
});
