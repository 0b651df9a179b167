import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findBarcodes } from '#electron/engine/barcodes';
import { SEPARATOR_TEXT } from '#shared/page/stack';
import type { App } from '../support/app';
import { expect, expectAccessible, test } from '../support/e2e';
import { tempFolder } from '../support/folders';
import { FORM, GUIDE, RECEIPT, typedPdf } from '../support/photos';
import { pageSizes, run, shownPage } from '../support/readers';

test('a search hit opens in the reader, where text is found, copied and corrected, and a redaction hides it', async ({
  launch,
}) => {
  const app = await launch({ args: [await typedPdf(['Nothing here', 'The total is due', 'Nor here']), RECEIPT] });
  const pages = await app.settled(4);
  await expect.poll(async () => (await app.api.search('total')).totalHits, { timeout: 60_000 }).toBe(2);
  await app.page.getByLabel('Search the library').fill('total');
  await app.page.getByText('Page 2: The total is due').dblclick();
  const hits = app.page.getByRole('status', { name: 'Hits' });
  const current = app.page.locator('mark[aria-current=true]');
  await expect(hits).toHaveText('1 of 2');
  await app.page.keyboard.press('ControlOrMeta+g');
  await expect(hits).toHaveText('2 of 2');
  await expect(current).toBeInViewport();

  const receipt = app.page.getByRole('article', { name: 'Page 4' });
  await receipt.locator('img').waitFor();
  await receipt.getByText('TOTAL').dblclick();
  await app.page.keyboard.press('ControlOrMeta+c');
  const copied = () => app.copiedText();
  await expect.poll(copied).toMatch(/^TOTAL/);
  await expectAccessible(app, 'reader');
  await app.page.keyboard.type('Grand total');
  await app.page.keyboard.press('Enter');
  await expect.poll(async () => (await app.api.search('grand')).totalHits).toBe(1);

  await receipt.getByRole('button', { name: 'Copy Table' }).last().click();
  await expect.poll(copied).toMatch(/^Grand total\t[\d.]+$/m);
  const csv = join(tempFolder(), 'tables.csv');
  await app.willSave(csv);
  await app.menu('exportTables');
  await app.page.getByText('Exported 2 tables').waitFor();
  expect(readFileSync(csv, 'utf8')).toContain('Grand total,');
  await app.menu('undo');
  await expect(receipt.getByText('TOTAL')).toHaveText('TOTAL');

  await expect(hits).toHaveText('2 of 2');
  await app.page.keyboard.press('ControlOrMeta+g');
  await expect(hits).toHaveText('1 of 2');
  await app.page.keyboard.press('ControlOrMeta+=');
  await expect(app.page.getByRole('article', { name: 'Page 2' })).toBeInViewport();
  await app.api.addRedaction({ id: pages[3].id, box: [0, 0, 1, 1] });
  await expect(hits).toHaveText('1 of 1');
  await app.page.keyboard.press('Escape');
  await expect(app.cells).toHaveCount(4);
});

/** The system's dialog cannot be driven, so the same window is printed to a PDF on A4. */
async function printed(app: App, ask: () => Promise<unknown>) {
  const printing = app.electron.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    return new Promise<string>((resolve) => {
      webContents.print = async (_, done) => {
        resolve((await webContents.printToPDF({ pageSize: 'A4' })).toString('base64'));
        done!(true, '');
      };
    });
  });
  await ask();
  const pdf = join(tempFolder(), 'printed.pdf');
  writeFileSync(pdf, Buffer.from(await printing, 'base64'));
  return pdf;
}

test.describe(() => {
  test.use({ readsText: false });

  test('pages print at their true size, one to a sheet, and the separator can be read back', async ({ launch }) => {
    const app = await launch({ args: [GUIDE, RECEIPT] });
    await app.setTheme('dark');
    const pdf = await printed(app, () => app.menu('print'));
    expect(pageSizes(pdf)).toHaveLength(2);
    const rows = String(run('pdfimages', '-list', pdf))
      .trim()
      .split('\n')
      .slice(2)
      .map((row) => row.trim().split(/ +/).map(Number));
    const widths = rows.map((row) => (25.4 * row[3]) / row[12]);
    expect(widths).toEqual([expect.closeTo(210, -0.5), expect.closeTo(80, -0.5)]);
    expect(shownPage(pdf, 2).data[0]).toBe(255);

    await app.menu('splitStack');
    await app.page.getByLabel('Split', { exact: true }).selectOption('separator');
    const separator = await printed(app, () => app.button('Print a Separator…').click());
    expect(pageSizes(separator)).toHaveLength(1);
    expect(await findBarcodes(shownPage(separator, 1, 800))).toMatchObject([{ text: SEPARATOR_TEXT }]);
  });

  test('printing twice at once prints each page once, on the paper of the printer, and can be done again', async ({
    launch,
  }) => {
    const app = await launch({ args: [await typedPdf(['One', 'Two'])] });
    await app.settled(2);
    const jobs = await app.electron.evaluateHandle(({ BrowserWindow }) => {
      const open: { isOwnPaper?: boolean; finish: () => void }[] = [];
      BrowserWindow.getAllWindows()[0].webContents.print = (options, done) =>
        void open.push({ isOwnPaper: options?.usePrinterDefaultPageSize, finish: () => done!(true, '') });
      return open;
    });
    const papers = () => jobs.evaluate((open) => open.map(({ isOwnPaper }) => isOwnPaper));
    const pictures = app.page.locator('.printout img');
    await app.menu('print');
    await app.menu('print');
    await app.page.getByText('Flatleaf is printing already.').waitFor();
    await expect.poll(papers).toEqual([true]);
    await expect(pictures).toHaveCount(2);
    await jobs.evaluate(([job]) => job.finish());
    await expect(pictures).toHaveCount(0);
    expect(pageSizes(await printed(app, () => app.menu('print')))).toHaveLength(2);
  });

  test('selected pages are dragged out as a PDF, which is gone after a quit', async ({ launch }) => {
    const app = await launch({ args: [await typedPdf(['One', 'Two', 'Three'], 'Lease.pdf')] });
    await app.settled(3);
    await app.cells.nth(1).click();
    const dragging = app.electron.evaluate(
      ({ BrowserWindow }) =>
        new Promise<string>(
          (resolve) => (BrowserWindow.getAllWindows()[0].webContents.startDrag = ({ file }) => resolve(file)),
        ),
    );
    await app.button('PDF').hover();
    await app.page.mouse.down();
    await app.page.mouse.move(500, 500, { steps: 5 });
    const file = await dragging;
    await app.page.mouse.up();
    expect([basename(file), String(run('pdftotext', file, '-')).trim()]).toEqual(['Lease.pdf', 'Two']);
    await expectAccessible(app, 'document-bar');
    await app.close();
    expect(existsSync(file)).toBe(false);
  });

  test('files that macOS opens together are one document, and every document is exported beside what is there', async ({
    launch,
  }) => {
    const app = await launch({ args: [await typedPdf(['One'], 'Lease.pdf')] });
    await app.settled(1);
    await app.electron.evaluate(
      ({ app }, files) => files.forEach((file) => app.emit('open-file', { preventDefault() {} }, file)),
      [FORM, RECEIPT],
    );
    await app.settled(2);
    const folder = tempFolder();
    writeFileSync(join(folder, 'Lease.pdf'), 'mine');
    await app.willOpen(folder);
    await app.menu('exportMany');
    await expectAccessible(app, 'export-many');
    await app.page.getByLabel('List of date').selectOption('none');
    await app.button('Export…').click();
    await app.page.getByText('Exported 2 files.').waitFor();
    expect(readdirSync(folder)).toEqual(['Lease-2.pdf', 'Lease.pdf', expect.stringMatching(/\.pdf$/)]);

    await app.willSave(join(folder, 'tiny.pdf'));
    await app.menu('export');
    await app.page.getByLabel('No larger than').fill('0.002');
    await app.button('Export…').click();
    await app.page.getByText(/smallest size that would do is \d+ kB/).waitFor();
  });
});
