import { join } from 'node:path';
import { encodePng } from '#electron/formats/png/write';
import { crop } from '#electron/imaging/crop';
import type { App } from '../support/app';
import { drawSheet } from '../support/drawing';
import { expect, expectAccessible, test } from '../support/e2e';
import { fakeCamera } from '../support/film';
import { tempFolder } from '../support/folders';
import { drawForm } from '../support/forms';
import { lease } from '../support/lease';
import { fileOf } from '../support/photos';
import { assertSound, embeddedImages, TEXT_READERS } from '../support/readers';

test.use({ readsText: false });

const marksOf = async (app: App) => (await app.api.listPages(1))[0].recipe.marks;
const kindsOf = async (app: App) => (await marksOf(app)).map(({ kind }) => kind).join(' ');

async function openTool(app: App, pages: number) {
  await app.settled(pages);
  await app.cells.first().dblclick();
  await app.menu('signTool');
  await app.page.getByText(/\d+ fields found/).waitFor();
}

/** From shares of the page to the window. */
async function at(app: App, across: number, down: number): Promise<[number, number]> {
  const { x, y, width, height } = (await app.page.getByAltText('The finished page').boundingBox())!;
  return [x + across * width, y + down * height];
}

async function drag({ page: { mouse } }: App, from: [number, number], ...through: [number, number][]) {
  await mouse.move(...from);
  await mouse.down();
  for (const point of through) await mouse.move(...point, { steps: 2 });
  await mouse.up();
}

async function exportPdf(app: App, name: string) {
  const pdf = join(process.env.SCREENSHOTS ?? tempFolder(), name);
  await app.willSave(pdf);
  await app.api.exportPages({ documentId: 1, choices: { ...(await app.api.settings()).export, ocr: false } });
  assertSound(pdf);
  return pdf;
}

test('a scanned form is filled in and signed with the mouse, and outlasts a kill', async ({ launch }) => {
  const app = await launch({ args: [fileOf('form.png', encodePng((await drawForm({ layout: 'sparse' })).sheet))] });
  await openTool(app, 1);

  await app.button(/^Type: name/i).click();
  await app.page.keyboard.type('Zoë Ōkubo');
  await app
    .button(/^Tick: /)
    .first()
    .click();
  await expect.poll(() => kindsOf(app)).toBe('text tick');

  await app.button(/^Sign: /).click();
  const pad = (await app.page.getByLabel('Draw your signature here').boundingBox())!;
  const loops = Array.from({ length: 16 }, (_, step): [number, number] => [
    pad.x + 70 + 22 * step + 25 * Math.cos(1.3 * step),
    pad.y + 95 + (55 - 2 * step) * Math.sin(1.3 * step),
  ]);
  await drag(app, loops[0], ...loops);
  await expectAccessible(app, 'signature-pad');
  await app.button('Keep').click();
  await expect.poll(() => kindsOf(app)).toBe('text tick signature');

  await app.button('Highlight').click();
  await drag(app, await at(app, 0.09, 0.07), await at(app, 0.5, 0.11));
  await app.button('Eraser').click();
  await expect(app.page.getByText('This is no redaction')).toBeVisible();
  await drag(app, await at(app, 0.135, 0.2), await at(app, 0.4, 0.225));
  await expect.poll(() => kindsOf(app)).toBe('text tick signature highlight wipe');
  await app.button('Date').click();
  await app.page.mouse.click(...(await at(app, 0.15, 0.212)));
  await expect.poll(() => kindsOf(app)).toBe('text tick signature highlight wipe text');

  const before = await marksOf(app);
  await drag(app, await at(app, 0.17, 0.212), await at(app, 0.7, 0.9));
  await expect.poll(async () => (await marksOf(app))[5].place[0][1]).toBeGreaterThan(3 * before[5].place[0][1]);
  await expectAccessible(app, 'sign-scan');
  await app.menu('undo');
  await expect.poll(() => marksOf(app)).toEqual(before);

  app.electron.process().kill('SIGKILL');
  const again = await launch({ dataDir: app.dataDir });
  expect(await marksOf(again)).toEqual(before);
  const pdf = await exportPdf(again, 'scanned.pdf');
  for (const read of Object.values(TEXT_READERS)) expect(read(pdf)).toContain('Zoë Ōkubo');

  await again.button('Erase signature 1').click();
  await again.button('Erase').click();
  await expect.poll(() => again.api.signatures()).toEqual([]);
  expect(await marksOf(again)).toEqual(before);
});

test("a PDF's own form is filled in from the keyboard, with a signature from the camera", async ({ launch }) => {
  const paper = await drawSheet(
    (page) =>
      page.drawSvgPath('M 0 20 C 30 -50 50 60 70 0 S 90 -30 100 15 S 130 -20 170 5', {
        x: 130,
        y: 150,
        borderWidth: 2,
      }),
    { size: [160, 110], dpi: 101.6 },
  );
  const app = await launch({
    args: [await lease({ hasForm: true }), ...fakeCamera([[crop(paper, [0, 0, 600, 400]), 1]])],
  });
  const { keyboard } = app.page;
  await openTool(app, 3);
  const press = async (name: string) => app.button(name).press('Enter');

  await press('Type: Tenant');
  await keyboard.insertText('山田 שלום Ольга');
  await keyboard.press('Tab');
  await expect(app.button('Type: Town')).toBeFocused();
  await keyboard.press('Enter');
  await keyboard.type('Newport');
  for (const key of ['Tab', 'Space', 'Tab', 'Tab', 'Space']) await keyboard.press(key);
  await expect.poll(() => kindsOf(app)).toBe('text wipe text tick wipe tick');

  await press('New…');
  await app.page.getByRole('radio', { name: 'Show to the Camera' }).press('Space');
  await expect(app.button('Take')).toBeEnabled();
  await press('Take');
  await expect(app.button('Keep')).toBeFocused();
  await expectAccessible(app, 'signature-camera');
  await keyboard.press('Enter');
  await app.button('Use signature 1').waitFor();
  await press('Add in the Middle');
  await expect(app.page.locator('[aria-describedby=mark-help]:focus')).toHaveAccessibleName('Signature');
  await expect.poll(() => kindsOf(app)).toMatch(/signature$/);
  const [[left], [right]] = (await marksOf(app)).at(-1)!.place;
  for (const key of ['ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight']) await keyboard.press(key);
  await expect
    .poll(async () => {
      const [[start], [end]] = (await marksOf(app)).at(-1)!.place;
      return start > left && end - start > right - left;
    })
    .toBe(true);
  await expectAccessible(app, 'sign-pdf');

  await app.menu('export');
  await expect(app.page.getByText('its form fields')).toBeVisible();
  await expectAccessible(app, 'export-losses');
  await keyboard.press('Escape');
  const pdf = await exportPdf(app, 'digital.pdf');
  expect(embeddedImages(pdf)).toEqual([]);
  for (const read of Object.values(TEXT_READERS)) {
    for (const word of ['山田', 'שלום', 'Ольга', 'Newport', 'Tenant']) expect(read(pdf)).toContain(word);
    expect(read(pdf)).not.toContain('Oldtown');
  }

  await press('Type: Town');
  await keyboard.type(' East');
  await app.close();
  const again = await launch({ dataDir: app.dataDir });
  expect(await marksOf(again)).toContainEqual(expect.objectContaining({ text: 'Newport East' }));
});
