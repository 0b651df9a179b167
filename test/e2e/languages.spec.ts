import { readFileSync } from 'node:fs';
import { encodePng } from '#electron/formats/png/write';
import { expect, expectAccessible, test } from '../support/e2e';
import { typeset } from '../support/lettering';
import { fileOf } from '../support/photos';
import { GREEK, tessdataServer } from '../support/tessdata';

test('languages are there from the start, are fetched on a click, or come from a file', async ({ launch }) => {
  using server = await tessdataServer();
  const page = fileOf(
    'greek.png',
    encodePng(typeset('Το λιμάνι της πόλης γεμίζει κάθε πρωί με βάρκες και ψαράδες από τα γύρω νησιά')),
  );
  const env = { ...server.env, LANGUAGE: 'de_AT:el', FLATLEAF_PPOCR_URL: server.env.FLATLEAF_TESSDATA_URL };
  const app = await launch({ args: [page], env });
  const { keyboard } = app.page;
  const language = (name: string) => app.page.getByRole('switch', { name, exact: true });
  const chosen = async () => (await app.api.settings()).languages;
  expect(await chosen()).toEqual(['deu', 'eng']);

  await app.settled(1);
  await app.button('Choose Language…').click({ timeout: 120_000 });
  const rows = app.page.getByRole('list', { name: 'Languages' }).getByRole('listitem');
  await expect(rows.nth(2)).toContainText('Greek Downloads 1.4 MB');
  await expectAccessible(app, 'languages');
  await language('German').click();
  await language('English').click();
  await expect(app.page.getByRole('alert')).toContainText('One language must stay on');
  expect(server.requests).toEqual([]);

  server.answer = (response) => response.end('<html>Sign in to this network</html>');
  await language('Greek').click();
  await expect(app.page.getByRole('alert')).toContainText("not Tesseract's file");
  await expect(language('Greek')).not.toBeChecked();
  await expectAccessible(app, 'languages-refused');

  server.answer = (response) => response.write(GREEK.subarray(0, 9999));
  await language('Greek').click();
  await expect.poll(() => server.requests).toHaveLength(2);
  await expect(rows.nth(2)).toContainText('Downloading');
  await language('Greek').click();
  await expect(language('Greek')).not.toBeChecked();
  await expect(app.page.getByRole('alert')).toBeHidden();

  server.answer = (response) => response.end(GREEK);
  await app.page.getByRole('textbox', { name: 'Find a language' }).fill('gree');
  for (const key of ['Enter', 'Tab', 'Tab', 'Space']) await keyboard.press(key);
  await expect.poll(chosen).toEqual(['eng', 'ell']);
  await expect.poll(async () => (await app.api.search('λιμάνι')).documentIds, { timeout: 120_000 }).toHaveLength(1);
  expect((await app.settled(1))[0].review.map(({ reason }) => reason)).not.toContain('other-language');

  await app.willOpen(fileOf('broken.traineddata', Buffer.from('no model')));
  await app.button('Add from File…').click();
  await expect(app.page.getByRole('alert')).toContainText('broken.traineddata');
  await app.willOpen(fileOf('mine.traineddata', GREEK));
  await app.button('Add from File…').click();
  await expect(language('mine.traineddata')).toBeChecked();
  expect(GREEK.equals(readFileSync((await chosen())[2]))).toBe(true);

  await language('Better reader (PP-OCRv6)').click();
  await expect(app.page.getByRole('alert')).toContainText("not PaddlePaddle's file");
  await expect(language('Better reader (PP-OCRv6)')).not.toBeChecked();
});
