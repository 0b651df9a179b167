import { rgb } from 'pdf-lib';
import { expect, test } from 'vitest';
import { Scan } from '#electron/engine/forms/align/hypotheses';
import { alignScan } from '#electron/engine/forms/align/index';
import { warp } from '#electron/engine/forms/align/pictures';
import { prepareTemplate } from '#electron/engine/forms/align/prepare';
import { refine } from '#electron/engine/forms/align/refine';
import { luma } from '#electron/imaging/channels';
import { distance, type Point } from '#shared/maths/geometry';
import { chain, invert, project, scaling, translation } from '#shared/maths/homography';
import { drawSheet, INK, seeded } from '../../support/drawing';
import { blurred } from '../../support/scenes';
import { drift } from '../../support/forms';

const [DPI, ROW] = [150, 17.5];
const HEADING = [
  'Name and number',
  'Mark every answer that is right, with a soft pencil.',
  'Rub out any mistake well.',
];

/** Three lines of heading, a wide gap, and three columns of 29 rows that differ only in their numbers. */
function drawGrid(marked = 0) {
  const random = seeded(1);
  return drawSheet(
    (page, { sans }) => {
      HEADING.forEach((text, line) =>
        page.drawText(text, { x: 70, y: 790 - 14 * line, size: 9, font: sans, color: INK }),
      );
      for (let question = 0; question < 87; question++) {
        const [left, y] = [90 + 160 * Math.floor(question / 29), 560 - ROW * (question % 29)];
        page.drawText(`${question + 1}`, { x: left - 20, y: y + 3, size: 8, font: sans, color: INK });
        for (const [place, letter] of Array.from('ABCDE').entries()) {
          const x = left + 21 * place;
          page.drawRectangle({ x, y, width: 12, height: 12, borderColor: INK, borderWidth: 0.7 });
          page.drawText(letter, { x: x + 3, y: y + 3, size: 8, font: sans, color: INK });
          const near = () => ({ x: x - 2 + 16 * random(), y: y - 2 + 16 * random() });
          for (let strokes = random() < marked ? 10 : 0; strokes > 0; strokes--)
            page.drawLine({ start: near(), end: near(), thickness: 3, color: rgb(0.3, 0.3, 0.3) });
        }
      }
    },
    { dpi: DPI },
  );
}

const blank = await drawGrid();
const template = await prepareTemplate(blank);
const places = Array.from({ length: 30 }, (_, at): Point => [200 + 200 * (at % 5), 120 + 290 * Math.floor(at / 5)]);
const copier = chain(scaling(0.96, 0.955), translation(31, 18));
const copy = blurred(warp(luma(await drawGrid(0.3)), copier, blank), 2);

test('a reduced copy that is heavily marked lies flat on its own rows', () => {
  const outcome = alignScan(new Scan(copy, null), [template]);
  const points = places.map((place) => ({ template: place, scan: project(copier, place) }));
  expect(outcome).toMatchObject({ aligned: true });
  expect(outcome).not.toHaveProperty('isRevised');
  expect(drift(outcome.alignment, points)).toBeLessThan(0.1);
});

test.each([
  ['one block', ([x, y]: Point) => y > 500 && x > 800],
  ['two blocks', ([x, y]: Point) => y > 500 && x > 450],
])('keypoints that put %s a row off do not bend the page', (_, isOff) => {
  const toPicture = invert(template.toSheet);
  const inScan = (point: Point, rows = 0) =>
    project(chain(toPicture, translation(0, (rows * ROW * DPI) / 72), copier), point);
  const anchors = template.fine.anchors.map(({ at }) => at);
  const pairs = anchors
    .filter((_, index) => index % 3 === 0)
    .map((at) => ({ template: at, scan: inScan(at, Number(isOff(project(toPicture, at)))) }));
  const toSheet = chain(invert(copier), template.toSheet);
  const fit = refine(copy, template, { toSheet, pairs, slack: 7, isExact: true });
  expect(Math.max(...anchors.map((at) => distance(fit.locate(at), inScan(at))))).toBeLessThan(4);
});
