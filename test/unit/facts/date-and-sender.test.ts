import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SURE } from '#shared/facts/fact';
import { readFacts } from '#shared/facts/index';
import { large, page, PROSE, type Row } from './typed-page';

const factsOf = (locale: string, ...rows: Row[]) => readFacts([page(...rows)], { locale, today: '2026-12-01' });
const datedIn = (locale: string, ...rows: Row[]) => factsOf(locale, PROSE, PROSE, PROSE, '', '', ...rows).date;
const dateIn = (locale: string, ...rows: Row[]) => datedIn(locale, ...rows)?.value ?? null;
const senderOf = (...rows: Row[]) => factsOf('en-GB', ...rows, '', PROSE, PROSE).sender;
const nameOf = (...rows: Row[]) => senderOf(...rows)?.value ?? null;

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
    '2026. március 14.',
    "14 Mar'26 18:02",
    "Mar14'26 06:02PM",
    '14.3.26 18:02',
    '14.03.202618:02',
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
    [['Order date: 02.05.2025', 'Invoice date: 14.03.2026']],
    [['Ihr Schreiben vom 02.05.2025', '', 'Neustadt, den 14.03.2026']],
    [['Your letter of 2 May 2025', '', '14 March 2026']],
    [['D.O.B. 02.05.1971', '', '14 March 2026']],
    [['Start date: 1 January 2019', '', '14th March 2026']],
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

  test('is sure where it is labelled, or printed twice', () => {
    expect(datedIn('de', 'Datum: 14.03.2026').confidence).toBeGreaterThan(SURE);
    const faint = { text: '14.03.2026 18:02', confidence: 0.7 };
    expect(datedIn('de', faint, '', faint).confidence).toBeGreaterThan(SURE);
  });

  test.each<[string, Row[]]>([
    ['it is faint', [{ text: '14.03.2026 18:02', confidence: 0.7 }]],
    ['its repeat differs by a digit', ['Datum 14.03.2026 18:02', '', '14.08.2026 18:02']],
    ['another stands alone too', ['14.03.2026', '', '', '20.05.2025']],
    ['it has not come yet', ['Datum: 14.03.2028']],
    ['it is only that of an order', ['Order date: 14.03.2026']],
    ['it is from abroad and can be read both ways', ['03/04/2026 18:02', 'Total $12.00']],
  ])('is doubtful if %s', (_, rows) => {
    expect(datedIn('de', ...rows).confidence).toBeLessThan(SURE);
  });

  test('of a receipt from abroad is read as its currency suggests', () => {
    expect(dateIn('de', '03/04/2026 18:02', 'Total $12.00')).toBe('2026-03-04');
    expect(dateIn('en-US', '03/04/2026 18:02', 'Total 12,00 €')).toBe('2026-04-03');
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

describe('the sender', () => {
  test("is a receipt's first line", () => {
    expect(nameOf('CORNER MARKET', '12 Harbour Road', '14/03/2026        18:02')).toBe('Corner Market');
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
    ['Sagar Bhavan', ['SAGAR BHAVAN', '(A unit of Sagar Foods Pvt Ltd)']],
    ['Roti Bakeries (KL) SDN BHD', ['ROTI BAKERIES (KL) SDN BHD (139999 X A 2)', '', '', 'FRESH MARKET SDN BHD']],
    ['IKEA', [large('IKEA')]],
    ['Bigmart', [large('Spend less. Smile more.'), large('Bigmart >,<', 1.3)]],
    ['Bigmart', ['Tell us how we did', 'Survey', 'BIGMART #4412', '12 Harbour Road', '', 'www.bigmart.com']],
    ['Bigmart', ['12 Harbour Road', '', 'Thank you for shopping at Bigmart!']],
    ['Bigmart', ['12 Harbour Road', '', 'www.bigmart.com']],
    ['Nordlicht GmbH', ['Hafenstr. 12', ...Array(30).fill(''), 'Nordlicht GmbH, Hafenstr. 12, 20457 Hamburg']],
    ["Baker's Yard LTD", ["*** BAKER'S YARD LTD"]],
    ['程式設計', [large('程式 設計')]],
  ])('is "%s"', (name, rows) => {
    expect(nameOf(...rows)).toBe(name);
  });

  test('is sure only if it stands out, or the page bears it out', () => {
    expect(senderOf('Corner Market').confidence).toBeLessThan(SURE);
    expect(senderOf(large('Corner Market')).confidence).toBeGreaterThan(SURE);
    expect(senderOf('Corner Market', '', 'info@cornermarket.co.uk').confidence).toBeGreaterThan(SURE);
  });

  test('is one that a person has typed, even if misread, but not one that the text only speaks of', () => {
    const hints = { locale: 'en-GB', knownSenders: ['Corner Market', 'Harbour Water'] };
    const senderIn = (...rows: Row[]) => readFacts([page(...rows, '', PROSE)], hints).sender;
    expect(senderIn('Fresh Every Day', 'C0RNERMARKET Dover')).toMatchObject({ value: 'Corner Market' });
    const statement = [large('Town Bank'), ...Array(5).fill(PROSE), '', '', 'Harbour Water', '', '', 'Harbour Water'];
    expect(senderIn(...statement).value).toBe('Town Bank');
  });

  test('is whole though it was read in two pieces', () => {
    const [{ words }] = page('Nordlicht  Baumarkt GmbH').lines;
    const lines = [{ words: words.slice(0, 1) }, { words: words.slice(1) }];
    expect(readFacts([{ lines }], { locale: 'de' }).sender.value).toBe('Nordlicht Baumarkt GmbH');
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
  expect(factsOf('en', 'Via me', { text: PROSE, confidence: 0.4 }).sender).toBeNull();
});

test('a document without text has no facts', () => {
  const none = { date: null, sender: null, total: null, currency: null };
  expect([[], [{ lines: [] }]].map((pages) => readFacts(pages, { locale: 'en' }))).toEqual([none, none]);
});
