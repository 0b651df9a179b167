import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import type { Quad } from '#shared/maths/geometry';
import { flatleaf } from '../../support/cli';
import { drawTextSheet, photograph } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { worstCorner } from '../../support/scenes';

const size = { width: 600, height: 800 };
const { sheet } = await drawTextSheet(3, { dpi: 60 });
const { photo, corners } = photograph(sheet, { size });
const cwd = tempFolder();
writeFileSync(join(cwd, 'photo.jpg'), encodeJpeg(photo, 90));
writeFileSync(join(cwd, 'scan.jpg'), encodeJpeg(sheet, 90));
writeFileSync(join(cwd, 'notes.jpg'), 'not a picture');

test('detect reports each page and draws its outline, past an input that it cannot read', async () => {
  const args = ['detect', 'photo.jpg', 'notes.jpg', 'scan.jpg', '--json', '--overlay', 'seen/{name}.png'];
  const { status, lines } = await flatleaf(args, { cwd });
  const line = (file: string) => lines().find((candidate) => candidate.file === file)!;

  expect(status).toBe(3);
  expect(line('notes.jpg')).toHaveProperty('error.code');
  expect(line('scan.jpg')).toMatchObject({ found: false, corners: null });
  expect(line('photo.jpg')).toMatchObject({ page: 1, ...size, found: true, ms: expect.any(Number) });
  expect(worstCorner(line('photo.jpg').corners as Quad, corners)).toBeLessThan(1);

  const { data } = await (await sourceOf(readFileSync(join(cwd, 'seen/photo.png')))).pixels();
  const onOutline = (Math.floor(corners[0][1]) * size.width + Math.floor(corners[0][0])) * 3;
  expect(data[onOutline + 1] - data[onOutline]).toBeGreaterThan(100);
});

test('an overlay never replaces an input, and must be a picture', async () => {
  const detect = (overlay: string) =>
    flatleaf(['detect', 'photo.jpg', '--mode', 'opencv', '--force', '--overlay', overlay], { cwd });
  expect((await detect('photo.jpg')).status).toBe(5);
  expect(await detect('out.pdf')).toMatchObject({ status: 2, stderr: expect.stringContaining('.png or .jpg') });
});
