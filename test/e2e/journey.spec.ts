import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resourcePath } from '#electron/platform/paths';
import { drawTextSheet, photograph } from '../support/drawing';
import { expect, test } from '../support/e2e';
import { fakeCamera } from '../support/film';
import { tempFolder } from '../support/folders';
import { FORM, RECEIPT } from '../support/photos';
import { assertSound, pageSizes, TEXT_READERS } from '../support/readers';

const FRAME = { width: 1920, height: 1440 };

test('from the webcam and photos to a PDF, across a restart, with no network request', async ({ launch }) => {
  test.setTimeout(600_000);
  const folder = tempFolder();
  const netLogs = ['first', 'second'].map((name) => join(folder, `${name}.json`));
  const { sheet } = await drawTextSheet(4, { heading: 'Harbour Minutes' });
  const camera = fakeCamera([[photograph(sheet, { size: FRAME, tilt: [8, 3, 2], fill: 0.9 }).photo, 0.2]]);
  const first = await launch({ args: [...camera, `--log-net-log=${netLogs[0]}`] });
  const { keyboard, mouse } = first.page;

  await test.step('capture with Space, at the full resolution', async () => {
    await first.api.changeSettings({ camera: { ...(await first.api.settings()).camera, auto: false } });
    await first.page.reload();
    await first.page.getByRole('button', { name: 'Scan with camera' }).click();
    await first.page.getByText('1920 × 1440').waitFor();
    await keyboard.press('Space');
    expect((await first.settled(1))[0].info).toMatchObject(FRAME);
    await first.button('Done').click();
  });

  await test.step('load photos', async () => {
    await first.willOpen(RECEIPT, FORM);
    await first.button('Add Files').click();
    await first.settled(3);
  });

  await test.step("drag the receipt's corners to leave out its last lines", async () => {
    await first.cells.nth(1).dblclick();
    for (const side of ['left', 'right']) {
      const [top, bottom] = [
        (await first.button(`Top-${side} corner`).boundingBox())!,
        (await first.button(`Bottom-${side} corner`).boundingBox())!,
      ];
      await first.button(`Bottom-${side} corner`).hover();
      await mouse.down();
      await mouse.move((top.x + bottom.x + top.width) / 2, (top.y + bottom.y + top.height) / 2, { steps: 4 });
      await mouse.up();
      await first.page.getByAltText('The flattened page', { exact: true }).waitFor();
    }
    await keyboard.press('Escape');
  });

  await test.step('align the form, and be told that the others do not match', async () => {
    await first.button('Templates').click();
    await first.willOpen(resourcePath('sample-form.png'));
    await first.button('Add Template…').first().click();
    await first.page.getByAltText('The template').waitFor();
    await first.openDocument((await first.documents())[0].title);
    await first.cells.first().waitFor();
    await first.menu('alignToTemplate');
    await first.button('Align').click();
    await first.page.getByText('Aligned 1 page. 2 did not match.').waitFor({ timeout: 200_000 });
    await expect(first.cells).toContainText(['Not aligned', 'Not aligned', 'Aligned']);
  });

  await test.step('put the form first', async () => {
    const target = (await first.cells.first().boundingBox())!;
    await first.cells.last().hover();
    await mouse.down();
    await mouse.move(target.x + 10, target.y + 100, { steps: 4 });
    await mouse.up();
    await expect(first.cells.first()).toHaveAccessibleName(/form\.jpg/);
  });

  const edits = (pages: Awaited<ReturnType<typeof first.settled>>) => pages.map(({ id, recipe }) => ({ id, recipe }));
  const before = edits(await first.settled(3));
  await first.close();
  const app = await launch({ dataDir: first.dataDir, args: [`--log-net-log=${netLogs[1]}`] });
  await expect(app.cells).toHaveCount(3);
  expect(edits(await app.settled(3))).toEqual(before);

  const pdf = join(folder, 'out.pdf');
  await app.willSave(pdf);
  await app.button('Export').click();
  await app.button('Export…').click();
  await app.page.getByText('Exported out.pdf').waitFor({ timeout: 300_000 });
  await app.close();

  assertSound(pdf);
  expect(pageSizes(pdf)).toHaveLength(3);
  const text = TEXT_READERS.mupdf(pdf);
  expect(text).toMatch(/What you grew.*Harbour Minutes.*Notebook/s);
  expect(text).not.toContain('Thank you');
  for (const log of netLogs) {
    const { events } = JSON.parse(readFileSync(log, 'utf8')) as {
      events: { params?: { url?: string; host?: string } }[];
    };
    expect(events.flatMap(({ params }) => params?.url ?? params?.host ?? [])).toEqual([]);
  }
});
