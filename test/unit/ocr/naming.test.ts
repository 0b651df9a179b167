import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nameDocument } from '#shared/facts/index';

type Row = string | { text: string; size?: number; tall?: number; confidence?: number };

/** Set as on a typewriter, so that a run of spaces is a gap. */
function page(...rows: Row[]) {
  let y = 0.05;
  const lines = rows.map((row) => {
    const { text, size = 1, tall = size, confidence = 0.95 } = typeof row === 'string' ? { text: row } : row;
    const [top, width, height] = [y, 0.008 * size, 0.012 * tall];
    y += 1.4 * height;
    const words = Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => ({
      text: word,
      confidence,
      box: [0.05 + index * width, top, word.length * width, height] as const,
    }));
    return { words };
  });
  return { lines: lines.filter(({ words }) => words.length > 0) };
}

const PROSE = 'the harbour keeps its evening light over every window of the village';
const large = (text: string, size = 2) => ({ text, size });
const dateIn = (locale: string, ...rows: Row[]) => nameDocument(page(PROSE, PROSE, PROSE, '', '', ...rows), locale);
const nameOf = (...rows: Row[]) => nameDocument(page(...rows, '', PROSE, PROSE), 'en-GB');

describe('the date', () => {
  test.each([
    '2026-03-14',
    '14.03.2026',
    '14.03.26 18:02',
    '3/14/26',
    '14-Mar-26',
    '14 MAR, 2026',
    'March 14th, 2026',
    'Berlin, den 14. Marz 2026',
    'Lyon, le 14 mars 2026',
    '14 de marzo de 2026',
    '14 mrt. 2026',
    '2026年3月14日',
  ])('is read from "%s"', (printed) => {
    expect(dateIn('en-US', printed)).toBe('2026-03-14');
  });

  test('is read in the language of the locale', () => {
    expect(dateIn('ru', '14 марта 2026 г.')).toBe('2026-03-14');
    expect(['cs', 'hr'].map((locale) => dateIn(locale, '1. listopad 2026'))).toEqual(['2026-11-01', '2026-10-01']);
  });

  test.each([
    ['en-US', '2025-03-04'],
    ['en-GB', '2025-04-03'],
    ['ja-JP', '2003-04-25'],
  ])('follows the locale %s if it is ambiguous', (locale, day) => {
    expect(dateIn(locale, '03/04/25')).toBe(day);
  });

  test("follows the page's other dates before the locale", () => {
    expect(dateIn('en-US', 'Date: 03/04/2026', 'Due: 25/04/2026')).toBe('2026-04-03');
  });

  test.each([
    [['Due date: 1 May 2026', 'Invoice date: 14 March 2026']],
    [['1 May 2026', 'Rechnungsdatum        14.03.2026']],
    [['Due date              Date of issue', '1 May 2026            14 March 2026']],
    [['Date of birth', '1 May 1980', '', '', '14 March 2026']],
  ])('is that of issue among %j', (rows) => {
    expect(dateIn('en-US', ...rows)).toBe('2026-03-14');
  });

  test.each<Row>([
    '31/02/2026',
    'version 1.2.26',
    '10.12.14.200',
    'Tel. 01-02-03-04-05',
    'Sort code 20-11-14',
    '12 Market 2026',
    'Expires 14/03/2026',
    'and so it was that on 14 July 1989 the town had its fair',
    { text: '14/03/2026', confidence: 0.3 },
  ])('is not taken from %j', (row) => {
    expect(dateIn('en-GB', row)).toBeNull();
  });

  test('is found as any locale writes it', () => {
    const locales = fc.constantFrom('en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'pl', 'sv', 'ja', 'ko', 'el');
    const days = fc.date({ min: new Date('1990-01-01'), max: new Date('2060-01-01'), noInvalidDate: true });
    fc.assert(
      fc.property(locales, days, fc.constantFrom('numeric' as const, 'long' as const), (locale, day, month) => {
        const printed = day.toLocaleDateString(locale, { day: 'numeric', month, year: 'numeric', timeZone: 'UTC' });
        expect(dateIn(locale, printed)).toBe(day.toISOString().slice(0, 10));
      }),
      { seed: 1 },
    );
  });
});

describe('the heading', () => {
  test("is a receipt's first line, after its date", () => {
    expect(nameOf('CORNER MARKET', '12 Harbour Road', '14/03/2026        18:02')).toBe('2026-03-14 Corner Market');
  });

  test.each<[string, Row[]]>([
    ['Annual Report', ['Town library', large('Annual Report:')]],
    ['Leach Inc', [large('Leach Inc          INVOICE')]],
    ['Leach Inc', [large('INVOICE'), 'Leach Inc']],
    ['Invoice', [large('INVOICE'), 'Billed to', 'Kim Gaines']],
    ['Notice of the Annual Meeting', [large('Notice of the'), large('Annual Meeting')]],
    ['Corner Market', [{ text: 'Wrn ff', size: 4, confidence: 0.4 }, 'Corner Market']],
    ['Leach Inc', ['Leach Inc', '12 Harbour Road', 'Dover 4012', { text: 'Kim Gaines', tall: 1.7 }]],
    ['Thai Gusto Restaurant', [large('GUST®', 3), 'Thai Gusto Restaurant']],
    ['Invoice', [large('INVOICE'), 'T47 Harbour Road']],
    ['Invoice', [large('INVOICE'), 'Invoice number']],
    ['IKEA', [large('IKEA')]],
    ["Baker's Yard LTD", ["*** BAKER'S YARD LTD"]],
    ['程式設計', [large('程式 設計')]],
  ])('is "%s"', (name, rows) => {
    expect(nameOf(...rows)).toBe(name);
  });

  test('is cut between words if it is long', () => {
    expect(nameOf(large('Minutes of the second meeting of the harbour and lighthouse committee', 1.4))).toBe(
      'Minutes of the second meeting of the harbour and lighthouse',
    );
  });

  test.each([[[]], [['Dear Ms Gaines']], [['Page 2 of 3']], [['12 Harbour Road']], [[PROSE, 'Then it rained']]])(
    'is not made up from %j',
    (rows) => {
      expect(nameOf(...rows)).toBeNull();
    },
  );
});

test('a scrap that is read in a page of handwriting is no name', () => {
  expect(nameDocument(page('Via me', { text: PROSE, confidence: 0.4 }), 'en')).toBeNull();
});

test('a page without text has no name', () => {
  expect(nameDocument({ lines: [] }, 'en')).toBeNull();
});
