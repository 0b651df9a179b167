import { readdirSync, readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readText } from '#electron/engine/ocr/index';
import { encodePng } from '#electron/formats/png/write';
import { codesOfLocales, listLanguages, startingLanguages } from '#electron/platform/languages';
import { plainText } from '#shared/text/page-text';
import { flatleaf } from '../../support/cli';
import { drawSheet } from '../../support/drawing';
import { tempFolder } from '../../support/folders';
import { typeset } from '../../support/lettering';
import { saved } from '../../support/swatches';
import { GREEK, tessdataServer } from '../../support/tessdata';

test.each([
  ['deu', 'Die Größe der Gebäude'],
  ['fra', 'Le garçon a déjà mangé'],
  ['spa', 'La niña llegó mañana'],
  ['ita', 'La città è più bella'],
  ['por', 'As informações estão aqui'],
  ['nld', 'De ideeën uit België'],
])('%s is read from the start', async (language, words) => {
  const line = await drawSheet((page, { serif }) => page.drawText(words, { x: 10, y: 15, size: 12, font: serif }), {
    size: [60, 14],
    dpi: 300,
  });
  expect(plainText(await readText(line, { languages: [language] }))).toBe(words);
});

test('every language has a name of its own', () => {
  const names = listLanguages().map(({ name }) => name);
  expect(names.filter((name, at) => !/^\p{Lu}/u.test(name) || names.indexOf(name) !== at)).toEqual([]);
});

test('a locale finds its language, in its script', () => {
  const locales = ['de-AT', 'zh-TW', 'zh-CN', 'sr-Latn', 'sr', 'nb-NO', 'he', 'ja', 'ko-KR', 'C', 'tlh'];
  expect(codesOfLocales(locales).join(' ')).toBe('deu chi_tra chi_sim srp_latn srp nor heb jpn kor');
});

test("a new library reads the system's language, unless that would have to be fetched", () => {
  expect([['pt-BR', 'fr'], ['en-GB'], ['dz'], []].map(startingLanguages)).toEqual([
    ['por', 'eng'],
    ['eng'],
    ['eng'],
    ['eng'],
  ]);
});

test('a language is fetched only when that is asked for, once, and is then read', async () => {
  using server = await tessdataServer();
  const run = (...args: string[]) => flatleaf(args, { env: server.env });
  const [page, output] = [saved('greek.png', encodePng(typeset('Το λιμάνι της πόλης'))), join(tempFolder(), 'out.txt')];
  const scan = () => run('scan', page, '--crop', 'none', '--lang', 'ell', '-o', output);

  expect(await scan()).toMatchObject({ status: 2, stderr: expect.stringContaining('flatleaf languages --fetch ell') });
  expect((await run('languages', '--json')).lines()).toContainEqual({ code: 'ell', name: 'Greek', installed: false });
  expect(await run('languages', '--fetch', '../ell')).toMatchObject({ status: 2 });
  expect(server.requests).toEqual([]);

  expect(await run('languages', '--fetch', 'ell')).toMatchObject({
    status: 0,
    stdout: 'ell       Greek (installed)\n',
  });
  await run('languages', '--fetch', 'ell+deu');
  expect(server.requests).toEqual(['/ell.traineddata']);
  await scan();
  expect(readFileSync(output, 'utf8').trim()).toBe('Το λιμάνι της πόλης');
});

test.each<[string, (response: ServerResponse) => unknown, string]>([
  ['differs in one byte', (response) => response.end(GREEK.with(9999, ~GREEK[9999])), "not Tesseract's file"],
  ['never ends', (response) => response.write(Buffer.concat([GREEK, GREEK])), "not Tesseract's file"],
  ['breaks off', (response) => response.write(GREEK.subarray(0, 99), () => response.destroy()), 'Check the connection'],
  ['is not there', (response) => response.writeHead(404).end(), 'status 404'],
])('a download that %s is reported, and leaves nothing', async (_, answer, cause) => {
  using server = await tessdataServer();
  server.answer = answer;
  const { status, stderr } = await flatleaf(['languages', '--fetch', 'ell'], { env: server.env });
  expect([status, stderr]).toEqual([1, expect.stringMatching(`Greek could not be fetched .*${cause}`)]);
  expect(readdirSync(server.env.XDG_DATA_HOME)).toEqual([]);
});

test.each([
  ['no list', () => '', 1, "not Tesseract's file"],
  ['a list that is no JSON', () => saved('list.json', 'ell'), 2, 'list.json: this is no list of languages'],
])("with %s, a mirror's own file is refused", async (_, list, status, cause) => {
  using server = await tessdataServer();
  const env = { ...server.env, FLATLEAF_TESSDATA_LIST: list() };
  const result = await flatleaf(['languages', '--fetch', 'ell'], { env });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(cause) });
  expect(readdirSync(env.XDG_DATA_HOME)).toEqual([]);
});
