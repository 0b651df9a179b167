import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PbfWriter } from 'pbf';
import { stringify } from 'yaml';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { lexiconOf } from '#electron/engine/ocr/lexicon';
import { bestPath, likeliestWords, type Character } from '#electron/engine/ocr/ppocr/decode';
import { inOwnScript, restrictedTo } from '#electron/engine/ocr/ppocr/frames';
import { withLetterO } from '#electron/engine/ocr/ppocr/lookalikes';
import { openNetworks, type Frame } from '#electron/engine/ocr/ppocr/networks';
import { weighOpinion } from '#electron/engine/ocr/ppocr/second-opinion';
import { wordsOf } from '#electron/engine/ocr/ppocr/words';
import { fetchPpOcr, findPpOcr, installPpOcr, listReaders, removePpOcr } from '#electron/platform/install-ppocr';
import { ppOcrFile } from '#electron/platform/readers';
import { allWords, lineText } from '#shared/text/page-text';
import { UNWATCHED } from '#shared/work/progress';
import { flatleaf } from '../../support/cli';
import { tempFolder } from '../../support/folders';
import { saved } from '../../support/swatches';
import { tessdataServer } from '../../support/tessdata';
import { typed } from '../../support/typewriter';

/** Two frames a character. `[ab]` is an "a" at 0.6 that may be a "b", and `_` is nothing. */
function framesOf(spec: string): Frame[] {
  return Array.from(spec.matchAll(/\[(.)(.)\]|./gu)).flatMap(([sure, first, second]) => {
    const entries = first
      ? ([
          [first, 0.6],
          [second, 0.4],
        ] as const)
      : ([[sure, 1]] as const);
    return [new Map(entries.map(([text, probability]) => [text.replace('_', ''), probability])), new Map([['', 1]])];
  });
}

const textOf = (characters: Character[]) => characters.map(({ text }) => text).join('');

describe('decoding', () => {
  test.each([
    ['a doubtful letter follows the lexicon', 'deu', 'Geb[uü]hr', 'Gebühr'],
    ['so does a doubtful space', 'eng', 'will[_ ]join', 'will join'],
    ['a figure stays digits', 'eng', '1[O0],5[O0]', '10,50'],
    ['a name that was read surely stays', 'eng', 'Zermott Gardenn', 'Zermott Gardenn'],
  ])('%s', (_, language, spec, expected) => {
    expect(textOf(likeliestWords(framesOf(spec), [lexiconOf(language)]))).toBe(expected);
  });

  test('a stray Chinese character goes, and Chinese stays', () => {
    const read = (spec: string) => textOf(bestPath(inOwnScript(framesOf(spec))));
    expect([read('and [工I]，2×'), read('合计：12')]).toEqual(['and I,2x', '合计：12']);
  });

  test('an alphabet takes lookalikes for its own, and leaves what it forced in doubt', () => {
    const digits = bestPath(restrictedTo('digits', framesOf('4[O0]l[y9]')));
    expect(digits.map(({ text, probability }) => [text, probability])).toEqual([
      ['4', 1],
      ['0', 1],
      ['1', 1],
      ['9', 0.4],
    ]);
    expect(textOf(bestPath(restrictedTo('capitals', framesOf('Z0ë'))))).toBe('ZOË');
  });

  test('a wide gap is a space, and a word ends with its ink', () => {
    const words = wordsOf(bestPath(framesOf('_1234__5678_')), [
      [0, 13],
      [77, 108],
      [172, 192],
    ]);
    expect(words.map(({ text, box: [x, , width] }) => [text, x, x + width])).toEqual([
      ['1234', 13, 77],
      ['5678', 108, 172],
    ]);
  });
});

test.each([
  ['a real word replaces a doubtful one', 'Tolal', 0.5, 'Total', 0.9, 'Total', true],
  ['agreement settles a doubt', 'Total', 0.6, 'Total', 0.9, 'Total', false],
  ['a sure word stands', '14.13', 0.95, '14.18', 0.96, '14.13', false],
  ['a figure is not lost to a rule', '11', 0.6, '||', 0.95, '11', true],
  ['an accent is not lost', 'Café', 0.6, 'Cafe', 0.96, 'Café', true],
])('in a second opinion, %s', (_, first, sure, second, surer, expected, isDoubtful) => {
  const words = weighOpinion(allWords(typed([first], sure)), allWords(typed([second], surer)), [lexiconOf('eng')]);
  expect([lineText({ words }), words[0].confidence < 0.75]).toEqual([expected, isDoubtful]);
});

/** An ONNX model of one operator. PP-OCR's weights are not ours to ship, and only their shapes matter to installing. */
function network(operator: string, permutation?: number[]) {
  const message = (tag: number, write: (pbf: PbfWriter) => void) => (pbf: PbfWriter) =>
    pbf.writeMessage(tag, (_, inner) => write(inner), null);
  const value = (tag: number, name: string) =>
    message(tag, (pbf) => {
      pbf.writeStringField(1, name);
      message(
        2,
        message(1, (tensor) => tensor.writeVarintField(1, 1)),
      )(pbf);
    });
  const attribute = message(5, (pbf) => {
    pbf.writeStringField(1, 'perm');
    pbf.writePackedVarint(8, permutation!);
    pbf.writeVarintField(20, 7);
  });
  const node = message(1, (pbf) => {
    for (const [tag, text] of [
      [1, 'x'],
      [2, 'y'],
      [4, operator],
    ] as const)
      pbf.writeStringField(tag, text);
    if (permutation) attribute(pbf);
  });
  const model = new PbfWriter();
  model.writeVarintField(1, 8);
  message(7, (graph) => [node, value(11, 'x'), value(12, 'y')].forEach((part) => part(graph)))(model);
  message(8, (pbf) => pbf.writeVarintField(2, 13))(model);
  return Buffer.from(model.finish());
}

test('a zero in a word or among initials is an O, and in a code or a figure it stays', () => {
  const kept = ['10ml', '0kg', 'A0', 'XQ0ZK', 'v.0.5', 'ROOM10'];
  expect(["0ct'19", 'T0TAL:', 'b00k', 'D.0.B.', ...kept].map((text) => withLetterO(text, [lexiconOf('eng')]))).toEqual([
    "Oct'19",
    'TOTAL:',
    'book',
    'D.O.B.',
    ...kept,
  ]);
});

describe('installing', () => {
  const FILES = {
    detector: network('Identity'),
    recognizer: network('Transpose', [0, 2, 3, 1]),
    dictionary: Buffer.from(stringify({ PostProcess: { character_dict: ['~'] } }).replace('"~"', '~')),
  };
  const pinned = (path: keyof typeof FILES) => ({
    path,
    bytes: FILES[path].length,
    sha256: createHash('sha256').update(FILES[path]).digest('hex'),
  });
  const RELEASE = { detector: pinned('detector'), recognizer: pinned('recognizer'), dictionary: pinned('dictionary') };
  const isInstalled = () => listReaders()[1].bytesToFetch === 0;
  afterEach(() => void vi.unstubAllEnvs());

  test('fetches each part by its hash, and can be undone', async () => {
    using server = await tessdataServer();
    server.answer = (response) => response.end(FILES[server.requests.at(-1)!.slice(1) as keyof typeof FILES]);
    vi.stubEnv('FLATLEAF_PPOCR_URL', server.env.FLATLEAF_TESSDATA_URL).stubEnv('FLATLEAF_READERS_DIR', tempFolder());
    await installPpOcr(await fetchPpOcr(UNWATCHED, fetch, RELEASE));
    expect([isInstalled(), readFileSync(ppOcrFile('dictionary'), 'utf8')]).toEqual([true, '["~"]']);
    await removePpOcr();
    expect(isInstalled()).toBe(false);

    const faults = {
      'status 404': (response) => response.writeHead(404).end(),
      [`5 of ${FILES.detector.length} bytes`]: (response) => response.end(FILES.detector.subarray(0, 5)),
      "not PaddlePaddle's file": (response) => response.end(Buffer.alloc(FILES.detector.length)),
    } satisfies Record<string, typeof server.answer>;
    for (const [cause, answer] of Object.entries(faults)) {
      server.answer = answer;
      await expect(fetchPpOcr(UNWATCHED, fetch, RELEASE)).rejects.toThrow(new RegExp(`/detector: .*${cause}`));
    }
  });

  test('a download that fails is named by the command, and leaves nothing behind', async () => {
    using server = await tessdataServer();
    const folder = tempFolder();
    const env = { ...process.env, FLATLEAF_PPOCR_URL: server.env.FLATLEAF_TESSDATA_URL, FLATLEAF_READERS_DIR: folder };
    const { status, stderr } = await flatleaf(['readers', '--fetch'], { env });
    expect([status, stderr, readdirSync(folder)]).toEqual([1, expect.stringContaining('inference.onnx'), []]);
  });

  test('takes a folder as its makers lay it out, and refuses parts that do not belong together', async () => {
    const folder = tempFolder();
    const put = (name: string, file: string, bytes: Buffer) => {
      if (!existsSync(join(folder, name))) mkdirSync(join(folder, name));
      saved(file, bytes, join(folder, name));
    };
    put('PP-OCRv6_tiny_det_onnx', 'inference.onnx', FILES.detector);
    put('PP-OCRv6_tiny_det_onnx', 'inference.yml', Buffer.from('Global: {}'));
    await expect(findPpOcr(folder)).rejects.toThrow("PP-OCR's recognizer is not here");
    put('PP-OCRv6_tiny_rec_onnx', 'inference.onnx', FILES.recognizer);
    put('PP-OCRv6_tiny_rec_onnx', 'inference.yml', FILES.dictionary);
    const files = await findPpOcr(folder);
    await expect(openNetworks(files, folder)).resolves.toHaveProperty('recognize');
    for (const wrong of [{ dictionary: Buffer.from('["a","b"]') }, { detector: FILES.detector.subarray(0, 9) }]) {
      await expect(openNetworks({ ...files, ...wrong }, folder)).rejects.toThrow(`${folder}: these are not`);
    }
  });
});
