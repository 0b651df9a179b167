import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { rgb } from 'pdf-lib';
import { expect, test } from 'vitest';
import { planWithBlanks } from '#electron/engine/plan/blanks';
import { encodePng } from '#electron/formats/png/write';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { BACK_DPI, dots, drawBack, writing } from '../../support/backs';
import { flatleaf } from '../../support/cli';
import { photograph } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { pageSizes } from '../../support/readers';
import { saved } from '../../support/swatches';

type Back = Parameters<typeof drawBack>[0];

const scanOf = async (back: Back) => encodePng(await drawBack(back), BACK_DPI);

async function mayGo(content: Parameters<typeof sourceOf>[0]) {
  const plans = await planWithBlanks(await sourceOf(content), { ...DEFAULT_SCAN, items: true, dropBlank: true });
  return plans.map(({ isBlank }) => isBlank);
}

const HOLES = dots(6, 0.1, [198, 108], [198, 188]);

test.each<[string, Back]>([
  ['nothing', {}],
  ['show-through', { showThrough: 0.14 }],
  ['two punched holes', { draw: HOLES }],
  ['three grey holes and show-through', { draw: dots(8, 0.6, [11, 40], [11, 148], [11, 256]), showThrough: 0.1 }],
  ['dust', { draw: dots(0.25, 0.2, [40, 50], [120, 200], [170, 90]) }],
])('a back with %s is blank', async (_, back) => {
  expect(await mayGo(await scanOf(back))).toEqual([true]);
});

test.each<[string, Back]>([
  ['a line 10 mm from its foot', { draw: writing('Paid in cash, receipt 4711', 25, 10) }],
  ['a line 3 mm from its top', { draw: writing('Received 14 March', 120, 291) }],
  ['a page number alone', { draw: writing('7', 104, 12) }],
  ['pale pencil amid show-through', { draw: writing('PIN 4711', 90, 150, 0.7), showThrough: 0.1 }],
  ['the palest pencil', { draw: writing('Call Anna about the keys', 60, 150, 0.88, 14) }],
  ['the palest pencil amid show-through', { draw: writing('Call Anna', 60, 20, 0.86, 14), showThrough: 0.1 }],
  ['a word beside its holes', { draw: (page, fonts) => [HOLES(page), writing('Copy', 182, 107)!(page, fonts)] }],
  ['one large dot', { draw: dots(6, 0.1, [15, 150]) }],
  [
    'two noughts in its margin',
    { draw: (page, fonts) => [100, 180].map((y) => writing('O', 10, y, 0.1, 20)!(page, fonts)) },
  ],
  [
    'a stroke of highlighter',
    { draw: (page) => page.drawRectangle({ x: 100, y: 400, width: 120, height: 12, color: rgb(1, 1, 0.5) }) },
  ],
  [
    'a pale picture',
    { draw: (page) => page.drawRectangle({ x: 100, y: 300, width: 300, height: 260, color: rgb(0.8, 0.86, 0.9) }) },
  ],
  [
    'a ruled line',
    { draw: (page) => page.drawLine({ start: { x: 0, y: 200 }, end: { x: 300, y: 205 }, thickness: 0.7 }) },
  ],
])('a back with %s is kept', async (_, back) => {
  expect(await mayGo(await scanOf(back))).toEqual([false]);
});

test('a photo of a shadowed sheet is blank, unless it has a word', async () => {
  const photoOf = async (back: Back) => photograph(await drawBack(back), { shadow: 0.35 }).photo;
  expect(await mayGo(await photoOf({}))).toEqual([true]);
  expect(await mayGo(await photoOf({ draw: writing('Appendix', 20, 12) }))).toEqual([false]);
});

test('--drop-blank names each page that it leaves out, and writes nothing of only blank ones', async () => {
  const cwd = tempFolder();
  saved('back.png', await scanOf({ draw: HOLES }), cwd);
  saved('front.png', await scanOf({ draw: writing('Paid', 25, 10) }), cwd);
  for (const limit of [[], ['--max-size', '1MB']]) {
    const result = await flatleaf(
      ['scan', 'back.png', 'front.png', '--drop-blank', '--json', '--force', '-o', 'a.pdf', ...limit],
      { cwd },
    );
    expect(result.lines()).toEqual([
      { file: 'back.png', page: 1, dropped: 'blank' },
      expect.objectContaining({ file: 'front.png', output: 'a.pdf' }),
    ]);
    expect(result.stderr).toContain('back.png: page 1 is blank');
    expect(pageSizes(join(cwd, 'a.pdf'))).toHaveLength(1);
  }
  const none = await flatleaf(['scan', 'back.png', '--drop-blank', '-o', 'b.pdf'], { cwd });
  expect(none).toMatchObject({ status: 3, stderr: expect.stringContaining('Every page is blank') });
  expect(existsSync(join(cwd, 'b.pdf'))).toBe(false);
});
