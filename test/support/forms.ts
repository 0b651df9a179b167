import { rgb, type PDFPage } from 'pdf-lib';
import type { Alignment } from '#shared/forms/alignment';
import type { Field } from '#shared/forms/fields';
import {
  clamp,
  diagonal,
  distance,
  frameCorners,
  type Box,
  type Point,
  type Quad,
  type Size,
} from '#shared/maths/geometry';
import { project, quadToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { pageMap } from '#electron/engine/geometry/page-map';
import { UNTOUCHED } from '#shared/page/recipe';
import { drawSheet, INK, photograph, pick, seeded, type Fonts, type Shot } from './drawing';

const DPI = 120;
const PIXELS_PER_POINT = DPI / 72;
const PAGE_HEIGHT = (297 / 25.4) * 72;
const PEN = rgb(0.1, 0.15, 0.45);
const LETTERS = ['A', 'B', 'C', 'D'];
const WORDS =
  `which garden harbour window kitchen morning library weather journey pattern station village evening bridge
  market letter paper stone river table light north yellow quiet early bright small`.split(/\s+/);

export interface Answers {
  name?: string;
  agreed?: boolean;
  /** For each question, the letters that are filled in. A small letter is a mark that was rubbed out. */
  marks?: string[];
}

interface FormOptions {
  /** Decides the wording. Forms of one layout and two seeds are like two pages of one questionnaire. */
  seed?: number;
  /** `sparse` is a few words and rules, and `bubbles` is nothing but a grid. */
  layout?: 'survey' | 'sparse' | 'bubbles';
  answers?: Answers;
}

/** A drawn form, blank or filled in, and its fields. */
export async function drawForm({ seed = 1, layout = 'survey', answers = {} }: FormOptions = {}) {
  const fields: Field[] = [];
  const sheet = await drawSheet(
    (page, fonts) => {
      const random = seeded(seed);
      const words = (count: number) => Array.from({ length: count }, () => pick(random, WORDS)).join(' ');
      if (layout !== 'bubbles') fields.push(...drawHeading(page, fonts, words(2), answers));
      if (layout === 'sparse') drawTable(page, fonts, words);
      for (let row = 0; row < { survey: 12, sparse: 0, bubbles: 30 }[layout]; row++) {
        const y = layout === 'survey' ? 600 - 40 * row : 780 - 21 * row;
        if (layout === 'survey')
          page.drawText(`${row + 1}. ${words(5)}?`, { x: 60, y: y - 4, size: 11, font: fonts.serif, color: INK });
        for (const left of layout === 'survey' ? [400] : [70, 200, 330]) {
          const name = `q${fields.filter(({ type }) => type === 'choice').length + 1}`;
          const marks = answers.marks?.[Number(name.slice(1)) - 1] ?? '';
          const options = LETTERS.map((value, column) => drawBubble(page, [left + 24 * column, y], value, marks));
          fields.push({ name, type: 'choice', options });
        }
      }
    },
    { dpi: DPI },
  );
  return { sheet, fields };
}

function toBox(x: number, y: number, width: number, height: number): Box {
  const [left, top, across, down] = [x, PAGE_HEIGHT - y - height, width, height].map((n) => n * PIXELS_PER_POINT);
  return [left, top, across, down];
}

function drawHeading(page: PDFPage, fonts: Fonts, title: string, { name, agreed }: Answers): Field[] {
  const outline = { borderColor: INK, borderWidth: 1 };
  page.drawText(title.toUpperCase(), { x: 60, y: 760, size: 22, font: fonts.bold, color: INK });
  page.drawText('Name', { x: 60, y: 708, size: 11, font: fonts.sans, color: INK });
  page.drawRectangle({ x: 100, y: 698, width: 260, height: 28, ...outline });
  if (name) page.drawText(name, { x: 110, y: 707, size: 14, font: fonts.sans, color: PEN });
  page.drawText('I agree to take part', { x: 84, y: 659, size: 11, font: fonts.sans, color: INK });
  page.drawRectangle({ x: 60, y: 655, width: 16, height: 16, ...outline });
  if (agreed) page.drawSvgPath('M 3 8 L 7 13 L 15 1', { x: 60, y: 671, borderColor: PEN, borderWidth: 1.2 });
  page.drawText('Signature', { x: 60, y: 72, size: 11, font: fonts.sans, color: INK });
  page.drawLine({ start: { x: 120, y: 70 }, end: { x: 360, y: 70 }, color: INK });
  return [
    { name: 'name', type: 'text', box: toBox(99, 697, 262, 30) },
    { name: 'agreed', type: 'checkbox', box: toBox(60, 655, 16, 16) },
    { name: 'signature', type: 'image', box: toBox(120, 62, 240, 48) },
  ];
}

function drawTable(page: PDFPage, fonts: Fonts, words: (count: number) => string) {
  for (const y of [590, 565, 300]) page.drawLine({ start: { x: 60, y }, end: { x: 535, y }, color: INK });
  for (const x of [64, 300, 440]) page.drawText(words(2), { x, y: 573, size: 11, font: fonts.bold, color: INK });
  page.drawText(words(2), { x: 440, y: 280, size: 11, font: fonts.bold, color: INK });
}

function drawBubble(page: PDFPage, [x, y]: Point, value: string, marks: string) {
  const shade = marks.includes(value) ? 0.3 : marks.includes(value.toLowerCase()) ? 0.78 : 1;
  page.drawCircle({ x, y, size: 7, color: rgb(shade, shade, shade), borderColor: INK, borderWidth: 0.9 });
  return { value, box: toBox(x - 7.5, y - 7.5, 15, 15) };
}

/** For each place on bent paper, as shares of the sheet, how far away its print came from. */
type Bend = (share: Point) => Point;

export const BENDS = {
  curl: ([x, y]) => [0.012 * Math.sin(Math.PI * x), 0.035 * (1 - x) ** 3 * (1.2 - y)],
  fold: ([x, y]) => [0.02 * Math.abs(y - 0.5), 0.024 * Math.abs(x - 0.45)],
  /** A feeder's rollers slip, by up to half the distance between rows of bubbles. */
  stretch: ([, y]) => [0, 0.012 * Math.sin(2 * Math.PI * y)],
} satisfies Record<string, Bend>;

export function bend(sheet: Raster, by: Bend): Raster {
  const { width, height, channels, data } = sheet;
  const bent = new Uint8Array(data.length);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [dx, dy] = by([(x + 0.5) / width, (y + 0.5) / height]);
      const [u, v] = [clamp(x + dx * width, 0, width - 1.001), clamp(y + dy * height, 0, height - 1.001)];
      const row = (at: number) => data[at] + (u % 1) * (data[at + channels] - data[at]);
      for (let at = (Math.floor(v) * width + Math.floor(u)) * channels, end = at + channels; at < end; at++) {
        bent[to++] = row(at) + (v % 1) * (row(at + width * channels) - row(at));
      }
    }
  }
  return { ...sheet, data: bent };
}

/** A photo of the sheet, and pairs of points across it that say where the print went. */
export function photographForm(sheet: Raster, shot: Shot & { bend?: Bend } = {}) {
  const { photo, corners } = photograph(shot.bend ? bend(sheet, shot.bend) : sheet, shot);
  return { photo, corners, points: checkPoints(sheet, corners, shot.bend) };
}

export function checkPoints(sheet: Size, corners: Quad, by: Bend = () => [0, 0]) {
  const toPhoto = quadToQuad(frameCorners(sheet), corners);
  return [0.14, 0.35, 0.55, 0.74].flatMap((y) =>
    [0.14, 0.35, 0.55, 0.72].map((x) => {
      const [dx, dy] = by([x, y]);
      const template: Point = [(x + dx) * sheet.width, (y + dy) * sheet.height];
      return { scan: project(toPhoto, [x * sheet.width, y * sheet.height]), template };
    }),
  );
}

/** How far the points land from their places on the template: the mean, in percent of its diagonal. */
export function drift(alignment: Alignment, points: readonly { scan: Point; template: Point }[]) {
  const { size } = alignment;
  const { toPage } = pageMap({ ...UNTOUCHED, alignment }, { ...size, dpi: null, focalLength: null });
  const misses = points.map(({ scan, template }) => {
    const [x, y] = toPage(scan);
    return distance([x * size.width, y * size.height], template);
  });
  return (100 * misses.reduce((sum, miss) => sum + miss)) / misses.length / diagonal(size);
}
