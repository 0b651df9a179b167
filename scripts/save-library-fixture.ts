// Saves a small library in the current schema version, for the test that every version opens whole.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { refreshFacts } from '#electron/documents/facts';
import { takeIn } from '#electron/documents/intake';
import { planArrival } from '#electron/documents/plan';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { encodePng } from '#electron/formats/png/write';
import { backUp } from '#electron/library/backup';
import { changeDocuments } from '#electron/library/filing';
import { MIGRATIONS } from '#electron/library/migrations';
import { openLibrary } from '#electron/library/open';
import { packageRoot } from '#electron/platform/paths';
import { threadPool } from '#electron/pool/threads';
import { drawingOf } from '#shared/marks/lift';
import { boxCorners } from '#shared/maths/geometry';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { photograph } from './drawing/photograph';
import { drawSheet, drawTextSheet } from './drawing/sheet';

const target = join(packageRoot, 'test', 'fixtures', `library-${MIGRATIONS.length}.sqlite`);
if (existsSync(target)) throw new Error(`${target} exists. A released version's library is never saved again.`);

const dataDir = mkdtempSync(join(tmpdir(), 'flatleaf-fixture-'));
const { library } = await openLibrary(dataDir);
using engine = threadPool(({ key }) => Promise.resolve(library.originals.read(key)));

const { sheet } = await drawTextSheet(1, { heading: 'Lighthouse', size: [105, 148], dpi: 130 });
const bytes = encodeJpeg(photograph(sheet, { size: { width: 660, height: 880 } }).photo, 60);
const documentId = library.documents.create('Briefe für später');
for (const name of ['read.jpg', 'edited.jpg', 'aligned.jpg', 'pending.jpg', 'deleted.jpg']) {
  await takeIn(library, engine, { name, bytes, to: { documentId }, title: name, options: DEFAULT_SCAN });
}
const [read, edited, aligned, , deleted] = library.pages.idsOf(documentId);
for (const arrival of [read, edited, aligned].map((id) => library.pages.get(id)))
  library.pages.settle(arrival, await planArrival(library, engine, arrival));

const page = library.pages.get(read);
const { jpeg } = await engine.run('preview', { ...page, maxSide: 120 });
library.thumbnails.put(page, jpeg, await engine.run('fingerprint', page));
library.texts.put(page, ['eng'], await engine.run('recognize', { ...page, languages: ['eng'] }));

const redactions = [boxCorners([250, 380, 160, 120])];
const drawing = drawingOf(
  [
    [
      [0, 0],
      [30, 4],
      [8, 10],
    ],
  ],
  [0, 0, 30, 10],
  [22, 52, 160],
);
const marks = [{ id: 'signed', kind: 'signature', drawing, place: boxCorners([220, 600, 120, 40]) } as const];
library.signatures.add(drawing);
library.pages.patch(library.pages.get(edited), {
  recipe: { ...page.recipe, turns: 1, filter: 'gray', contrast: 0.2, marks, redactions },
  review: [{ reason: 'glare', places: [boxCorners([300, 200, 80, 60])] }],
  isSpread: true,
});

const blank = await drawSheet((form) => form.drawCircle({ x: 200, y: 200, size: 40 }), { dpi: 30 });
const size = { width: blank.width, height: blank.height };
const fields = [{ name: 'agreed', type: 'checkbox', box: [20, 20, 12, 12] } as const];
const templateId = library.templates.add({ name: 'Consent', ...size, fields, bytes: encodePng(blank) });
const alignment = {
  size,
  homography: [0.4, 0, 0, 0, 0.4, 0, 0, 0, 1] as const,
  mesh: { columns: 2, rows: 2, offsets: [1, 0, 0, 1, 0, 0, 1, 1] },
};
library.pages.patch(library.pages.get(aligned), {
  templateId,
  corrections: { agreed: true },
  recipe: { ...page.recipe, alignment },
});
const entries = [{ field: 'agreed', answers: [true], points: 2, wrong: -1 }];
library.documents.setKey(documentId, { entries, pageIds: [] });
library.trash.put('page', [deleted]);
refreshFacts(library, documentId, 'en-GB');
changeDocuments(library, [documentId], { total: '12.50 EUR', tag: ['home'] });

mkdirSync(join(target, '..'), { recursive: true });
await backUp(library, target);
library[Symbol.dispose]();
rmSync(dataDir, { recursive: true });
console.log(`Saved ${readFileSync(target).length} bytes to ${target}`);
