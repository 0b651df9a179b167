import { degrees, rgb, type PDFPage } from 'pdf-lib';
import type { Raster } from '#shared/maths/raster';
import { drawSheet, INK, type Fonts } from './sheet';

const DPI = 170;
const PEN = rgb(0.12, 0.2, 0.62);
const GREEN = rgb(0.1, 0.42, 0.28);

const GUIDE = [
  [
    'What just happened',
    'This page began as a tilted photo with a shadow across it. Flatleaf found its four corners, worked out its true shape, and evened out the light. The photo itself is still in the library, unchanged.',
  ],
  [
    'Move a corner',
    'Double-click a page to edit it. Drag any handle, and the flattened page follows. Handles snap to the edges of the paper, and a loupe shows exactly where they are. Every edit can be undone.',
  ],
  [
    'Find a word',
    'Flatleaf reads the text of each page in the background. Type lighthouse into the search field, and it will bring you back to this paragraph with the word marked.',
  ],
  [
    'Line up a form',
    'The third sample is a filled form. Make a template from the blank, and every copy lands in the same place, ready to be read into a table.',
  ],
  [
    'Send it',
    'Export makes one small, searchable PDF from all the pages. Colour is kept where a page has any, like the stamp below. Nothing ever leaves this computer.',
  ],
];

export function drawGuide(): Promise<Raster> {
  return drawSheet(
    (page, { bold, serif }) => {
      page.drawText('Welcome to Flatleaf', { x: 70, y: 745, size: 28, font: bold, color: GREEN });
      page.drawLine({ start: { x: 70, y: 726 }, end: { x: 525, y: 726 }, thickness: 1.2, color: GREEN });
      for (const [index, [heading, text]] of GUIDE.entries()) {
        const y = 688 - 104 * index;
        page.drawText(heading, { x: 70, y, size: 14, font: bold, color: INK });
        page.drawText(text, { x: 70, y: y - 22, size: 13, font: serif, color: INK, maxWidth: 455, lineHeight: 18 });
      }
      page.drawCircle({ x: 440, y: 125, size: 50, borderColor: PEN, borderWidth: 3 });
      page.drawText('SAMPLE', { x: 405, y: 110, size: 18, font: bold, color: PEN, rotate: degrees(14) });
    },
    { dpi: DPI },
  );
}

const PURCHASES = {
  'Notebook A5': 4.5,
  'Pencils HB x6': 3.2,
  'Envelopes x25': 2.95,
  'Paper clips': 1.1,
  'Ink, blue': 6.8,
  'Index cards': 2.4,
  'Glue stick': 1.75,
  'Ruler 30 cm': 1.6,
};

export function drawReceipt(): Promise<Raster> {
  const row = (name: string, price: number): string => name.padEnd(19) + price.toFixed(2).padStart(7);
  const rule = '-'.repeat(26);
  const total = Object.values(PURCHASES).reduce((sum, price) => sum + price);
  const items = Object.entries(PURCHASES).map(([name, price]) => row(name, price));
  const lines = [
    'Sample receipt',
    'Till 2, sale 0417',
    rule,
    ...items,
    rule,
    row('TOTAL', total),
    row('Cash', 30),
    row('Change', 30 - total),
    rule,
    'A long receipt stays long.',
    'Thank you.',
  ];
  return drawSheet(
    (page, { bold, mono }) => {
      page.drawText('STATIONERY', { x: 42, y: 490, size: 22, font: bold, color: INK });
      page.drawText(lines.join('\n'), { x: 20, y: 452, size: 12, font: mono, color: INK, lineHeight: 23 });
    },
    { size: [80, 190], dpi: 1.4 * DPI },
  );
}

const QUESTIONS = { 'Seed variety': 'Runner beans', 'Plot number': '27', 'Month of sowing': 'April' };
const RATINGS = {
  'The seeds came up well': 3,
  'The soil drained after rain': 2,
  'The plot had enough sun': 4,
  'Pests stayed away': 1,
  'The harvest was worth the work': 4,
};
const OFFERS = { 'I have seeds to give back': true, 'I can lend tools': false, 'Keep my plot for next year': true };

export function drawForm(filled: boolean): Promise<Raster> {
  return drawSheet(
    (page, fonts) => {
      const heading = (text: string, y: number): void =>
        page.drawText(text, { x: 60, y, size: 14, font: fonts.bold, color: INK });
      page.drawRectangle({ x: 60, y: 742, width: 475, height: 48, color: rgb(0.16, 0.18, 0.2) });
      page.drawText('Seed Library Survey', { x: 76, y: 758, size: 22, font: fonts.bold, color: rgb(1, 1, 1) });
      page.drawText('Please use a dark pen, and return this sheet to the box by the gate.', {
        x: 60,
        y: 718,
        size: 12,
        font: fonts.serif,
        color: INK,
      });
      heading('1. What you grew', 676);
      heading('2. How it went, from 1 (not at all) to 5 (fully)', 500);
      heading('3. Next season', 270);
      drawQuestions(page, fonts, filled);
      drawRatings(page, fonts, filled);
      drawOffers(page, fonts, filled);
      page.drawText('Form SL-1. A sample for Flatleaf.', { x: 60, y: 60, size: 10, font: fonts.sans, color: INK });
      page.drawLine({ start: { x: 60, y: 78 }, end: { x: 535, y: 78 }, thickness: 0.8, color: INK });
    },
    { dpi: DPI },
  );
}

function drawQuestions(page: PDFPage, { sans, italic }: Fonts, filled: boolean): void {
  for (const [index, [question, answer]] of Object.entries(QUESTIONS).entries()) {
    const y = 636 - 42 * index;
    page.drawText(question, { x: 60, y, size: 12, font: sans, color: INK });
    page.drawRectangle({ x: 200, y: y - 11, width: 335, height: 30, borderColor: INK, borderWidth: 0.8 });
    if (filled) page.drawText(answer, { x: 214, y: y - 2, size: 18, font: italic, color: PEN });
  }
}

function drawRatings(page: PDFPage, { sans }: Fonts, filled: boolean): void {
  for (const [index, [statement, rating]] of Object.entries(RATINGS).entries()) {
    const y = 446 - 32 * index;
    page.drawText(statement, { x: 60, y: y - 4, size: 12, font: sans, color: INK });
    for (let step = 0; step < 5; step++) {
      const x = 340 + 44 * step;
      if (index === 0) page.drawText(String(step + 1), { x: x - 3, y: y + 20, size: 11, font: sans, color: INK });
      page.drawCircle({ x, y, size: 9, borderColor: INK, borderWidth: 0.9 });
      if (filled && step === rating) page.drawCircle({ x: x + 0.6, y: y - 0.4, size: 7.5, color: PEN });
    }
  }
}

function drawOffers(page: PDFPage, { sans }: Fonts, filled: boolean): void {
  for (const [index, [offer, ticked]] of Object.entries(OFFERS).entries()) {
    const y = 226 - 34 * index;
    page.drawRectangle({ x: 60, y, width: 17, height: 17, borderColor: INK, borderWidth: 0.9 });
    page.drawText(offer, { x: 90, y: y + 4, size: 12, font: sans, color: INK });
    if (filled && ticked) page.drawSvgPath('M2 -9 L7 -3 L19 -20', { x: 60, y, borderColor: PEN, borderWidth: 2.2 });
  }
}
