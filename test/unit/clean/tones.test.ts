import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rgb } from 'pdf-lib';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { FILTER_REGISTRY } from '#electron/engine/enhance/filters/index';
import { cleanedAs } from '#electron/engine/enhance/page-survey';
import { renderPage } from '#electron/engine/render/index';
import { readBack, smudgesPrint } from '#electron/formats/smudges';
import { encodePng } from '#electron/formats/png/write';
import { luma } from '#electron/imaging/channels';
import type { Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { quantile } from '#shared/maths/statistics';
import { drawCard } from '../../support/cards';
import { flatleaf } from '../../support/cli';
import { drawSheet, drawTextSheet, INK, photograph } from '../../support/drawing';
import { tempFolder } from '../../support/folders';
import { fileOf } from '../../support/photos';
import { shownPage } from '../../support/readers';
import { blurred, mirrored } from '../../support/scenes';
import { colourIn, levelAt, levelsIn, likeness, lit, painted, scanned, shareIn, WHOLE } from './pictures';

const isWhite = (level: number) => level >= 245;

/** Levels between the paper and its darkest marks. */
function depthIn(picture: Raster, box: Box) {
  const levels = levelsIn(luma(picture), box);
  return quantile(levels, 0.7) - quantile(levels, 0.01);
}

afterEach(() => void vi.restoreAllMocks());

describe.each<[string, [number, number]]>([
  ['a bank card', [85.6, 53.98]],
  ['a passport', [125, 88]],
])('%s with a tinted ground', async (_, size) => {
  const { photo, corners } = photograph(await drawCard(size), { shadow: 0.25, size: { width: 1200, height: 900 } });
  const [{ picture, source, recipe }] = await scanned(photo, { crop: corners });
  const GROUND: Box = [0.6, 0.78, 0.3, 0.14];
  const DISC: Box = [0.09, 0.84, 0.02, 0.02];

  it('keeps its tint, and the white marks on it', () => {
    const [red, , blue] = colourIn(picture, GROUND);
    expect(recipe.kind).toBe('card');
    // Half of the warm lamp's colour stays, and takes from the blue.
    expect(blue - red).toBeGreaterThan(8);
    expect(shareIn(picture, GROUND, isWhite)).toBe(0);
    expect(colourIn(picture, DISC)[0] - colourIn(picture, [0.18, 0.84, 0.04, 0.02])[0]).toBeGreaterThan(35);
  });

  it('is a card under an older recipe too, and paper once a person says so', async () => {
    const older = { ...recipe, kind: 'sheet' } as const;
    expect(await cleanedAs(source, older)).toBe('card');
    expect(Buffer.compare((await renderPage(source, older)).picture.data, picture.data)).toBe(0);
    const asPaper = await renderPage(source, { ...older, isKindChosen: true });
    expect(shareIn(asPaper.picture, GROUND, isWhite)).toBeGreaterThan(0.95);
  });
});

it('leaves no dark halo around a card’s white marks', async () => {
  const { photo, corners } = photograph(await drawCard(), { size: { width: 1200, height: 900 } });
  const [{ picture }] = await scanned(photo, { crop: corners });
  const [between, above] = [0.83, 0.63].map((top) => colourIn(picture, [0.18, top, 0.04, 0.04])[1]);
  expect(above - between).toBeLessThan(5);
});

it('keeps the ground of a card that fills the picture', async () => {
  const [{ picture, recipe }] = await scanned(await drawCard(), WHOLE);
  const [red, , blue] = colourIn(picture, [0.6, 0.78, 0.3, 0.14]);
  expect(recipe.kind).toBe('card');
  expect(blue - red).toBeGreaterThan(30);
});

describe('faint red curves under an orange lamp', async () => {
  const CURVES: Box = [0.2, 0.6, 0.6, 0.25];
  const sheet = await drawSheet(
    (page, { serif }) => {
      page.drawText('the early light falls over the quiet harbour\n'.repeat(6), {
        x: 80,
        y: 740,
        size: 14,
        font: serif,
      });
      for (const y of [180, 230, 280])
        page.drawSvgPath('M 0 0 C 100 -60 200 60 300 0', {
          x: 150,
          y,
          borderWidth: 2,
          borderColor: rgb(1, 0.88, 0.88),
        });
    },
    { dpi: 110 },
  );
  const photo = lit(sheet, (x, _, channel) => (0.9 - 0.2 * x) * [1, 0.72, 0.42][channel]);

  it('stay, in their colour, on white paper', async () => {
    const [{ picture, review }] = await scanned(photo, WHOLE);
    const [red, green] = [0, 1].map((channel) => quantile(levelsIn(picture, CURVES, channel), 0.01));
    expect(red - green).toBeGreaterThan(20);
    expect(Math.min(...colourIn(picture, [0.02, 0.02, 0.06, 0.96]))).toBeGreaterThan(250);
    expect(review).toEqual([]);
  });

  it('flag the page if a filter wipes them out', async () => {
    const { apply } = FILTER_REGISTRY.color;
    const fault = vi.spyOn(FILTER_REGISTRY.color, 'apply').mockImplementation(async (...args) => {
      const { picture, tone } = await apply(...args);
      return {
        picture: painted(picture, 3, (x, y, c) => (y > picture.height / 2 ? 255 : levelAt(picture, x, y, c))),
        tone,
      };
    });
    const [{ review }] = await scanned(photo, { ...WHOLE, filter: 'color' });
    expect(fault).toHaveBeenCalled();
    expect(review.map(({ reason }) => reason)).toEqual(['faded']);
  });
});

it('fades the print of the other side, and deepens pencil that is as pale', async () => {
  const front = await drawSheet((page, { serif, italic }) => {
    page.drawText('the early light falls over the quiet harbour\n'.repeat(4), {
      x: 80,
      y: 760,
      size: 14,
      font: serif,
      color: INK,
    });
    page.drawText('paid on Wednesday, with thanks', {
      x: 80,
      y: 30,
      size: 18,
      font: italic,
      color: rgb(0.82, 0.82, 0.82),
    });
  });
  const back = blurred(mirrored((await drawTextSheet(7)).sheet), 1);
  const photo = painted(front, 1, (x, y) => 0.88 * levelAt(front, x, y) * (0.8 + (0.2 * levelAt(back, x, y)) / 255));
  const [{ picture, review }] = await scanned(photo, WHOLE);
  const [behind, pencil]: Box[] = [
    [0.15, 0.35, 0.7, 0.45],
    [0.13, 0.945, 0.38, 0.025],
  ];
  expect(depthIn(picture, behind)).toBeLessThan(0.7 * depthIn(photo, behind));
  expect(depthIn(picture, pencil)).toBeGreaterThan(depthIn(photo, pencil));
  expect(review).toEqual([]);
});

describe('pale print on a long receipt', async () => {
  const text = Array.from({ length: 110 }, (_, row) => `ITEM ${101 + 7 * row} APPLES      ${row + 2}.49`).join('\n');
  const slip = await drawSheet(
    (page, { mono }) =>
      page.drawText(text, { x: 20, y: 1670, size: 11, lineHeight: 15, font: mono, color: rgb(0.75, 0.75, 0.75) }),
    { size: [80, 600], dpi: 150 },
  );

  const fine = await drawSheet(
    (page, { serif }) =>
      page.drawText(text, { x: 20, y: 800, size: 6, lineHeight: 9, font: serif, color: rgb(0.75, 0.75, 0.75) }),
    { dpi: 200 },
  );

  it('keeps its shape in a small PDF', async () => {
    const pdf = join(tempFolder(), 'out.pdf');
    const options = ['--crop', 'none', '--filter', 'original', '--quality', 'small'];
    await flatleaf(['scan', fileOf('slip.png', encodePng(slip)), ...options, '-o', pdf]);
    expect(likeness(shownPage(pdf, 1, slip.height), slip, { width: 236, height: 1770 })).toBeGreaterThan(0.85);
  });

  it.each(['jpg', 'tif'])('keeps its shape in the smallest %s that a limit allows', async (extension) => {
    const [file, source] = [join(tempFolder(), `out.${extension}`), fileOf('slip.png', encodePng(fine))];
    const within = (limit: string) =>
      flatleaf(['scan', source, '--crop', 'none', '--filter', 'original', '--max-size', limit, '-o', file]);
    const [, least] = /would do is (\d+) kB/.exec((await within('1kB')).stderr)!;
    expect((await within(`${least}kB`)).status).toBe(0);
    expect(smudgesPrint(fine, () => readBack(readFileSync(file)))).toBe(false);
  });

  it('is found smudged in a file that blurs it, and not in one that is true', () => {
    expect([blurred(slip, 2.5), slip].map((file) => smudgesPrint(slip, () => file))).toEqual([true, false]);
  });
});
