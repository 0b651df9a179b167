import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fillOutlines } from '#electron/imaging/fill-outlines';
import { liftWriting } from '#shared/marks/lift';
import { outlinesOf, type Mark } from '#shared/marks/mark';
import { uncoveredMarks } from '#shared/marks/uncovered';
import { bounds, boxCorners, mapQuad, type Box, type Point, type Quad } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import { sourceOf } from '../../support/engine';
import { exported, pageOf } from '../../support/exporting';
import { lease } from '../../support/lease';
import { blocks, isBlue, plainMark, signatureMark, textMark } from '../../support/marks';
import { assertSound, embeddedImages, innards, shownPage, TEXT_READERS, wordBoxes } from '../../support/readers';
import { colourAt, pixelAt, quadrants } from '../../support/swatches';

const form = await lease({ hasForm: true });

/** From points of the lease's page to its pixels. */
const onLease = (...[x, y, width, height]: Box): Box => [
  x * (300 / 72),
  y * (300 / 72),
  width * (300 / 72),
  height * (300 / 72),
];
const TYPED = textMark('Ольга 山田', onLease(112, 104, 120, 16));
const SIGNED = signatureMark(onLease(200, 500, 100, 30));
const textsOf = (pdf: string) => Object.values(TEXT_READERS).map((read) => read(pdf));

describe('marks on a born-digital page', () => {
  test.for([0, 1])('leave its vectors alone, lie over its fields, and are text, after %i turns', async (turns) => {
    const marks = [TYPED, SIGNED, plainMark('highlight', onLease(30, 35, 120, 30))];
    const pdf = await exported([pageOf(form, { marks, turns })]);
    assertSound(pdf);
    expect(embeddedImages(pdf)).toEqual([]);
    for (const text of textsOf(pdf)) for (const word of ['Contents', 'Ольга', '山田']) expect(text).toContain(word);
    const shown = shownPage(pdf);
    const at = (x: number, y: number) =>
      turns ? pixelAt(shown, 1 - y / 595, x / 420) : pixelAt(shown, x / 420, y / 595);
    expect([at(130, 112), at(250, 515), at(250, 480)].map(isBlue)).toEqual([true, true, false]);
    expect(at(140, 50)).toEqual([255, 236, 92]);
  });

  test('are in PDF/A, with their words where they show', async () => {
    const pdf = await exported([pageOf(form, { marks: [TYPED] })], { pdfa: true });
    assertSound(pdf);
    expect(wordBoxes(pdf).Ольга[0]).toBeCloseTo(112, 0);
    expect(isBlue(pixelAt(shownPage(pdf), 130 / 420, 112 / 595))).toBe(true);
  });

  test("take a field's old entry out of the file, and keep its frame", async () => {
    const pdf = await exported([pageOf(form, { marks: [plainMark('wipe', onLease(112, 143, 236, 20))] })]);
    expect(embeddedImages(pdf)).toEqual([]);
    const entry = new RegExp(`Oldtown|${Buffer.from('Oldtown').toString('hex')}`, 'i');
    expect(innards(await exported([pageOf(form)]))).toMatch(entry);
    expect(innards(pdf)).not.toMatch(entry);
    expect(pixelAt(shownPage(pdf, 1, 2380), 200 / 420, 141 / 595)[0]).toBeLessThan(100);
  });

  test('take wiped words out of the text, and leave the others', async () => {
    const pdf = await exported([pageOf(form, { marks: [plainMark('wipe', onLease(30, 35, 120, 30))] })]);
    for (const text of textsOf(pdf)) expect([/Contents/.test(text), /Tenant/.test(text)]).toEqual([false, true]);
  });

  test('lie under a redaction', async () => {
    const redactions = [boxCorners(onLease(105, 100, 62, 24))];
    const pdf = await exported([pageOf(form, { marks: [TYPED], redactions })]);
    expect(textsOf(pdf)).toEqual(['山田', '山田']);
    expect(colourAt(shownPage(pdf), 130 / 420, 112 / 595)).toBe('black');
    expect(isBlue(pixelAt(shownPage(pdf), 200 / 420, 112 / 595))).toBe(true);
  });

  test("end its file's digital signature", async () => {
    const signed = await lease({ isSigned: true });
    const pdf = await exported([0, 1, 2].map((index) => pageOf(signed, { marks: index === 2 ? [SIGNED] : [] }, index)));
    expect(isBlue(pixelAt(shownPage(pdf, 3), 250 / 420, 515 / 595))).toBe(true);
  });
});

describe('marks on a picture', () => {
  const picture = quadrants(400, 400, ['red', 'white', 'white', 'white']);
  const shown = async (edits: Partial<Recipe>, format: 'pdf' | 'png' | 'jpeg' | 'tiff') => {
    const file = await exported([pageOf(picture, edits)], { format });
    return format === 'pdf' ? shownPage(file) : (await sourceOf(readFileSync(file))).pixels();
  };

  test.for(['pdf', 'png', 'jpeg', 'tiff'] as const)(
    'follow a crop and a turn into %s, in their own colour',
    async (format) => {
      const marks = [signatureMark([220, 220, 40, 40])];
      const page = await shown({ marks, corners: boxCorners([200, 200, 200, 200]), turns: 1, filter: 'gray' }, format);
      expect([pixelAt(page, 0.8, 0.2), pixelAt(page, 0.2, 0.2)].map(isBlue)).toEqual([true, false]);
    },
  );

  test("wipe with the paper's colour, and never wipe another mark", async () => {
    const page = await shown(
      { marks: [signatureMark([40, 40, 20, 20]), plainMark('wipe', [20, 20, 200, 100])] },
      'png',
    );
    expect(colourAt(page, 0.53, 0.2)).toBe('red');
    expect(isBlue(pixelAt(page, 0.125, 0.125))).toBe(true);
  });
});

function coverOf(rings: readonly (readonly Point[])[]) {
  const cover = new Float32Array(100 * 100);
  fillOutlines({ width: 100, height: 100 }, rings, (pixel, share) => (cover[pixel] = share));
  return cover;
}

test('a permanent redaction takes from a drawing all that it covers, and nothing else', () => {
  const ring = signatureMark([10, 20, 80, 60], blocks([0, 0, 1, 1], [0.2, 0.2, 0.3, 0.5]));
  const whole = coverOf(outlinesOf(ring));
  const length = fc.integer({ min: 5, max: 60 });
  fc.assert(
    fc.property(length, length, length, length, fc.integer({ min: -9, max: 9 }), (x, y, width, height, slant) => {
      const box: Quad = mapQuad(boxCorners([x, y, width, height]), ([u, v], corner) => [
        u + (corner < 2 ? slant : 0),
        v,
      ]);
      const [hidden, left] = [coverOf([box]), coverOf(uncoveredMarks([ring], [box]).flatMap(outlinesOf))];
      expect(left.findIndex((share, at) => Math.abs(share - whole[at] * (1 - hidden[at])) > 0.1)).toBe(-1);
    }),
    { numRuns: 30 },
  );
  expect(uncoveredMarks([ring], [boxCorners([0, 0, 100, 100])])).toEqual([]);
});

test('writing is lifted off shaded paper without the line that it crosses, and bare paper gives none', () => {
  const [width, height] = [300, 120];
  const snapshot = (isInk: (x: number, y: number) => boolean) => ({
    width,
    height,
    data: new Uint8ClampedArray(4 * width * height).map((_, at) => {
      const [x, y] = [(at >> 2) % width, Math.floor((at >> 2) / width)];
      return (230 - x / 3) * (isInk(x, y) ? [0.15, 0.25, 0.65, 1][at % 4] : 1);
    }),
  });
  const isStroke = (x: number, y: number) => Math.abs(x - 150) < 50 && Math.abs(y - 60 - 0.8 * (x - 150)) < 3;
  const drawing = liftWriting(snapshot((x, y) => isStroke(x, y) || Math.abs(y - 80) < 1))!;
  expect(drawing.aspect).toBeCloseTo(100 / 85, 1);
  expect(isBlue([...drawing.colour])).toBe(true);
  const mark: Mark = signatureMark([0, 0, 100, 85], drawing);
  expect(bounds(outlinesOf(mark).flat())[3]).toBeCloseTo(85, 0);
  expect(coverOf(outlinesOf(mark)).reduce((sum, share) => sum + share)).toBeLessThan(700);
  expect(liftWriting(snapshot(() => false))).toBeUndefined();
});
