import { beforeAll, describe, expect, test } from 'vitest';
import { Scan } from '#electron/engine/forms/align/hypotheses';
import { alignScan, openScan } from '#electron/engine/forms/align/index';
import { reportMatches } from '#electron/engine/forms/align/inspect';
import { alignByPoints } from '#electron/engine/forms/align/manual';
import { prepareTemplate, type PreparedTemplate } from '#electron/engine/forms/align/prepare';
import { refine } from '#electron/engine/forms/align/refine';
import { luma } from '#electron/imaging/channels';
import { crop } from '#electron/imaging/crop';
import { alignmentSchema } from '#shared/forms/alignment';
import { FEATURE_METHODS, type AlignOutcome } from '#shared/forms/template';
import { distance, frameCorners } from '#shared/maths/geometry';
import { chain, project, quadToQuad, translation } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { drawTextSheet } from '../../support/drawing';
import { drawExam } from '../../support/exam';
import { bend, BENDS, checkPoints, drawForm, drift, photographForm } from '../../support/forms';

/** Percent of the diagonal: about a quarter of a millimetre on A4. */
const CLOSE = 0.07;
const answers = { name: 'Order 4821', agreed: true, marks: ['A', 'C', 'B', 'D', 'A', 'B'] };

let survey: PreparedTemplate;
let blank: Raster;
let filled: Raster;

beforeAll(async () => {
  blank = (await drawForm()).sheet;
  filled = (await drawForm({ answers })).sheet;
  survey = await prepareTemplate(blank);
});

async function align(photo: Raster, ...templates: PreparedTemplate[]) {
  return alignScan(await openScan(photo), templates);
}

function accepted(outcome: AlignOutcome) {
  if (!outcome.aligned) throw new Error(`Refused: ${outcome.reason}`);
  return outcome;
}

function paintOut(sheet: Raster, fromShare: number, toShare: number): Raster {
  const [from, to] = [fromShare, toShare].map((share) => Math.round(share * sheet.height) * sheet.width * 3);
  return { ...sheet, data: sheet.data.slice().fill(255, from, to) };
}

describe('aligning', () => {
  test.each([3, 93, 183, 273])('lays a shadowed photo turned by %i degrees on its template', async (roll) => {
    const { photo, points } = photographForm(filled, { tilt: [14, 6, roll], shadow: 0.4 });
    const { alignment, warning } = accepted(await align(photo, survey));
    expect(alignmentSchema.parse(alignment).size).toEqual({ width: blank.width, height: blank.height });
    expect(drift(alignment, points)).toBeLessThan(CLOSE);
    expect(warning).toBeUndefined();
  });

  test('finds a small form in a big frame where no page was detected', () => {
    const { photo, points } = photographForm(filled, { size: { width: 1800, height: 2400 }, fill: 0.4 });
    expect(drift(accepted(alignScan(new Scan(luma(photo), null), [survey])).alignment, points)).toBeLessThan(CLOSE);
  });

  test('aligns a form that is only a few words and rules', async () => {
    const { sheet } = await drawForm({ layout: 'sparse' });
    const { photo, points } = photographForm(sheet);
    expect(drift(accepted(await align(photo, await prepareTemplate(sheet))).alignment, points)).toBeLessThan(CLOSE);
  });

  test.each(['curl', 'fold'] as const)('follows a %s that no homography can', async (name) => {
    const { photo, points } = photographForm(filled, { bend: BENDS[name] });
    const { alignment } = accepted(await align(photo, survey));
    expect(drift(alignment, points)).toBeLessThan(1.5 * CLOSE);
    expect(drift({ ...alignment, mesh: null }, points)).toBeGreaterThan(0.2);
  });

  test('keeps a grid of identical bubbles on its own rows, through feeder stretch and in a photo', async () => {
    const grid = await prepareTemplate((await drawForm({ layout: 'bubbles' })).sheet);
    const { sheet } = await drawForm({ layout: 'bubbles', answers });
    const fed = accepted(await align(bend(sheet, BENDS.stretch), grid));
    expect(drift(fed.alignment, checkPoints(sheet, frameCorners(sheet), BENDS.stretch))).toBeLessThan(CLOSE);
    const { photo, points } = photographForm(sheet, { tilt: [10, -8, 184] });
    expect(drift(accepted(await align(photo, grid)).alignment, points)).toBeLessThan(CLOSE);
  });

  test('slides back a guess that is two rows off', async () => {
    const { sheet } = await drawForm({ layout: 'bubbles' });
    const grid = await prepareTemplate(sheet);
    const twoRows = (2 * 21 * 120) / 72;
    const toSheet = chain(translation(0, twoRows), grid.toSheet);
    const pairs = checkPoints(sheet, frameCorners(sheet)).map(({ scan }) => ({
      scan,
      template: project(toSheet, scan),
    }));
    const fit = refine(luma(sheet), grid, { toSheet, pairs, slack: 0, isExact: false })!;
    expect(distance(fit.locate(project(grid.toSheet, [400, 600])), [400, 600])).toBeLessThan(1);
  });

  test('takes a photo of a filled copy as the template', async () => {
    const model = photographForm((await drawForm({ answers: { marks: ['D', 'D', 'A'] } })).sheet, {
      tilt: [5, -9, -6],
      seed: 4,
    });
    const { photo, points } = photographForm(filled);
    const toModel = quadToQuad(frameCorners(blank), model.corners);
    const { alignment } = accepted(await align(photo, await prepareTemplate(model.photo)));
    expect(
      drift(
        alignment,
        points.map((pair) => ({ ...pair, template: project(toModel, pair.template) })),
      ),
    ).toBeLessThan(CLOSE);
  });

  test.each(FEATURE_METHODS)('finds right matches with %s', async (method) => {
    const heading = crop(blank, [70, 70, 420, 400]);
    const { photo, corners } = photographForm(heading, { size: { width: 500, height: 500 }, fill: 0.9 });
    const { matches } = reportMatches(new Scan(luma(photo), corners), await prepareTemplate(heading, method));
    const truth = quadToQuad(corners, frameCorners(heading));
    const misses = matches
      .filter(({ inlier }) => inlier)
      .map((match) => distance(project(truth, match.scan), match.template));
    expect(misses.length).toBeGreaterThan(8);
    expect(misses.filter((miss) => miss < 10).length).toBeGreaterThan(0.8 * misses.length);
  });
});

describe('verifying', () => {
  test('refuses a page that is another document', async () => {
    const outcome = await align(photographForm((await drawTextSheet(3)).sheet).photo, survey);
    expect(outcome).toMatchObject({ aligned: false, reason: expect.stringContaining('another form') });
  });

  test('refuses another page of the same form, and chooses its own template when given both', async () => {
    const { sheet } = await drawForm({ seed: 2 });
    const scan = await openScan(photographForm(sheet).photo);
    expect(alignScan(scan, [survey])).toMatchObject({
      aligned: false,
      reason: expect.stringContaining('another page'),
    });
    expect(alignScan(scan, [survey, await prepareTemplate(sheet)])).toMatchObject({ aligned: true, template: 1 });
  });

  test('refuses a sparse form that has the same rules and other headings', async () => {
    const [one, two] = [await drawForm({ layout: 'sparse' }), await drawForm({ layout: 'sparse', seed: 2 })];
    const { photo } = photographForm(two.sheet, { size: { width: 1500, height: 2000 } });
    expect((await align(photo, await prepareTemplate(one.sheet))).aligned).toBe(false);
  });

  test('flags a sheet that fits only in part', async () => {
    const { warning } = accepted(await align(photographForm(paintOut(filled, 0.62, 0.86)).photo, survey));
    expect(warning).toMatch(/only \d+% of the template's print/);
  });

  test("takes a filled sheet's true copy without a warning, whatever either has marked", async () => {
    const [one, other] = await Promise.all(
      ['ABCDE', 'ECA'].map((cycle) =>
        drawExam({ candidate: cycle.length > 3 ? '1234' : '9876', marks: Array.from(cycle.repeat(7)) }),
      ),
    );
    const outcome = accepted(await align(photographForm(other.sheet).photo, await prepareTemplate(one.sheet)));
    expect(outcome.warning).toBeUndefined();
  });

  test.each([1, 40])('refuses a blank picture of %i pixels', async (side) => {
    const picture: Raster = { width: side, height: side, channels: 1, data: new Uint8Array(side * side).fill(200) };
    expect((await align(picture, survey)).aligned).toBe(false);
  });
});

describe('aligning by four points', () => {
  const clicks = (points: ReturnType<typeof checkPoints>, off: number) =>
    [0, 3, 15, 12].map((index) => ({
      ...points[index],
      scan: [points[index].scan[0] + off * (index % 2 ? 1 : -1), points[index].scan[1] + off] as const,
    }));

  test('sharpens rough clicks on the print', () => {
    const { photo, points } = photographForm(filled);
    expect(drift(alignByPoints(photo, survey, clicks(points, 6)), points)).toBeLessThan(CLOSE);
  });

  test('keeps to the points where the print is gone', () => {
    const { photo, points } = photographForm(paintOut(filled, 0, 1));
    expect(drift(alignByPoints(photo, survey, clicks(points, 0)), points)).toBeLessThan(0.01);
  });

  test('says so when the points cross', () => {
    const { photo, points } = photographForm(filled);
    const [a, b, c, d] = clicks(points, 0);
    const crossed = [{ ...a, scan: b.scan }, { ...b, scan: a.scan }, c, d];
    expect(() => alignByPoints(photo, survey, crossed)).toThrow(/describe no page/);
  });
});
