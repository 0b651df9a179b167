import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { encodingOf } from '#electron/export/write-pages';
import { encodePng } from '#electron/formats/png/write';
import { imageOf } from '#electron/formats/vips/index';
import { templatesIn } from '#electron/forms/load';
import { JobPool } from '#electron/pool/pool';
import { spawnThread } from '#electron/pool/threads';
import { parseExportOptions } from '#shared/files/export-options';
import { UNTOUCHED } from '#shared/page/recipe';
import { exitStatus, toFailure } from '#shared/work/errors';
import { BITMAPS } from '../../support/bitmaps';
import { HELVETICA, rawPdf } from '../../support/raw-pdf';
import { rawTiff } from '../../support/raw-tiff';
import { quadrants, saved } from '../../support/swatches';
import fc from 'fast-check';

// Sound files are damaged at random and given to a real worker, which must answer with a picture or a clear refusal.

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);

/** Far above what any of these files needs, on any machine. */
const CAPS = { milliseconds: 60_000, kilobytes: 2_500_000 };

const files = new Map<string, Uint8Array>();
let workersStarted = 0;
const engine = new JobPool({
  size: 1,
  hangTimeout: CAPS.milliseconds,
  spawn: (events) => (workersStarted++, spawnThread(events)),
  readOriginal: async ({ key }) => files.get(key)!,
});
afterAll(() => engine[Symbol.dispose]());

/** Lengths and counts at the edges of their types, and what gives a text its structure. */
const PIECES = [
  ...['00', 'ff', '7f', '80', '0000', 'ffff', 'ffffffff', 'ffffff7f', '7fffffff', '00000000', 'ffd9', 'ffda'].map(
    (hex) => Buffer.from(hex, 'hex'),
  ),
  ...['/', '(', '<<', '>>', '[', ']', '-', '1e9', '99999999', ' 5 0 R', ' 3 0 R', '#', '"', '{', 'null'].map((text) =>
    Buffer.from(text),
  ),
];

function damaged(sound: Uint8Array) {
  const piece = fc.oneof(fc.constantFrom(...PIECES), fc.uint8Array({ minLength: 1, maxLength: 2 }));
  const place = fc.noBias(fc.oneof(fc.nat(Math.min(80, sound.length)), fc.nat(sound.length), fc.nat(sound.length)));
  const kind = fc.constantFrom('overwrite', 'overwrite', 'overwrite', 'overwrite', 'overwrite', 'insert', 'cut');
  return fc.array(fc.tuple(kind, place, piece), { minLength: 1, maxLength: 4 }).map((edits) =>
    edits.reduce((bytes, [kind, at, piece]) => {
      const rest = { overwrite: at + piece.length, insert: at, cut: Infinity }[kind];
      return Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(rest)]);
    }, Buffer.from(sound)),
  );
}

async function fuzz(sound: Uint8Array, open: (bytes: Uint8Array) => Promise<unknown>) {
  await open(sound);
  const startedBefore = workersStarted;
  await fc.assert(
    fc.asyncProperty(damaged(sound), async (bytes) => {
      await open(bytes).catch((error) => {
        const { code, message, file, stack } = toFailure(error);
        expect(exitStatus(code), stack).toBe(3);
        expect(message.startsWith(`${file}: `), message).toBe(true);
      });
      expect(workersStarted, 'workers that died or hung').toBe(startedBefore);
      expect(process.resourceUsage().maxRSS).toBeLessThan(CAPS.kilobytes);
    }),
    { numRuns: RUNS, endOnFailure: true },
  );
}

async function openPicture(bytes: Uint8Array) {
  const source = { key: String(files.size), name: 'damaged.dat', index: 0 };
  files.set(source.key, bytes);
  const { format, pages } = await engine.run('inspect', { source });
  const page = { source: { ...source, index: pages.length - 1 }, recipe: UNTOUCHED };
  expect((await engine.run('preview', { ...page, maxSide: 64 })).jpeg.length).toBeGreaterThan(0);
  // It is an export that reads a PDF's content, and the headers of its pictures.
  if (format === 'pdf') await engine.run('encode', { ...page, encoding: encodingOf(parseExportOptions({})) });
}

function written(suffix: string) {
  using image = imageOf(quadrants(24, 16));
  return image.writeToBuffer(suffix);
}

function drawnPdf() {
  const stream = (entries: string, content: string) =>
    `<<${entries}/Length ${content.length}>>stream\n${content}\nendstream`;
  const jpeg = Buffer.from(written('.jpg[keep=none,optimize_coding]')).toString('latin1');
  const path = rawPdf({
    size: [60, 40],
    content: 'BT /F 9 Tf 5 25 Td (Harbour) Tj ET /Inner Do',
    page: `/Resources<</Font<</F ${HELVETICA}>>/XObject<</Inner 5 0 R/P 6 0 R>>>>/Annots[<</Subtype/Link/Rect[1 1 9 9]/A<</URI(x)>>>>]`,
    objects: [
      stream('/Subtype/Form/BBox[0 0 60 40]', '24 0 0 16 5 2 cm /P Do'),
      stream('/Subtype/Image/Width 24/Height 16/BitsPerComponent 8/ColorSpace/DeviceRGB/Filter[/DCTDecode]', jpeg),
    ],
  });
  return readFileSync(path);
}

test.for(
  Object.entries({
    ...BITMAPS,
    TIFF: () => written('.tif[compression=lzw,keep=none]'),
    'tiled TIFF': () => written('.tif[compression=deflate,tile,tile_width=16,tile_height=16,keep=none]'),
    'TIFF with old-style JPEG': () => rawTiff(written('.jpg[keep=none,optimize_coding]'), { 256: 24, 257: 16, 259: 6 }),
    JPEG: () => written('.jpg[optimize_coding]'),
    HEIC: () => readFileSync('test/fixtures/quadrants.heic'),
    PDF: drawnPdf,
  }),
)('a damaged %s gives a picture or a clear refusal', ([, make]) => fuzz(make(), openPicture));

test('a damaged template file gives a template or a clear refusal', () => {
  const fields = [
    { name: 'total', type: 'text', box: [1, 2, 10, 5] },
    { name: 'q1', type: 'choice', options: [{ value: 'A', box: [12, 2, 4, 4] }] },
  ];
  const image = `data:image/png;base64,${Buffer.from(encodePng(quadrants(24, 16))).toString('base64')}`;
  const sound = Buffer.from(JSON.stringify({ version: 1, name: 'Form', page: 1, fields, image }));
  return fuzz(sound, (bytes) => templatesIn(engine, saved('form.json', bytes)));
});
