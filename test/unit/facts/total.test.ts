import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SURE } from '#shared/facts/fact';
import { readFacts } from '#shared/facts/index';
import { page, PROSE, type Row } from './typed-page';

/** A bar stands for the gap between two columns. */
const spaced = (row: Row) =>
  typeof row === 'string' ? row.replaceAll('|', '        ') : { ...row, text: row.text.replaceAll('|', '        ') };
const factsOf = (rows: Row[], locale = 'en-GB') => readFacts([page(...rows.map(spaced))], { locale });

test.each<[string, Row[]]>([
  ['123.45', ['Total due: EUR 123.45']],
  ['7.16', ['Milch|1,19', 'Brot|5,97', 'zu zahlen|7,16', 'Bar|20,00', 'Rückgeld|-12,84']],
  ['10.80', ['Subtotal|10.00', 'Total tax|0.80', 'Total|10.80', 'Total savings|14.20', 'Total items|3']],
  ['119.00', ['Total|100.00', 'VAT 19%|19.00', 'Total incl. VAT|119.00']],
  ['14.28', ['MwSt|Netto|Brutto', 'Summe|2,28|12,00|14,28']],
  ['33.90', ['Total|33.92', 'Rounding|-0.02', 'Total|33.90', 'Cash|50.00', 'Change|16.10']],
  ['23.00', ['Total|20.00', 'Tip|3.00', 'Total|23.00', 'Visa|23.00']],
  [
    '28.55',
    ['Total incl. GST|28.56', 'Rounding|-0.01', 'Total after adj. incl. GST|28.55', 'Cash|30.00', 'Change|1.45'],
  ],
  ['41.44', ['Total 6% supplies (inc. GST)|19.67', 'GST|1.11', 'Total 0% supplies|21.77', 'Total payable|41.44']],
  ['69.25', ['Total|69.25', '18% Tip 9.34|Total 78.59', '20% Tip 10.38|Total 79.63']],
  ['45.44', ['Flour|44.51', 'TAX|.93|BAL|45.44', 'Visa|45.44']],
  ['9.50', ['Total|9.50', 'Cash|10.00', 'Change|.50']],
  ['12.00', ['Total|12.00', 'Gift card|12.00', 'Balance|38.00']],
  ['14.80', ['Total items = 1.00', 'Tax total|0.84', 'Total|14.80', 'Cash|20.00', 'Change|5.20']],
  ['277.50', ['SUMA PTU|20,56', 'SUMA PLN|277,50', 'Karta|277,50']],
  ['1234.50', ['Gesamtbetrag|1.234,50 €']],
  ['1234.50', ['Net à payer|1 234,50 €']],
  ['1234.50', ["Total CHF|1'234.50"]],
  ['123456.00', ['Grand total|₹1,23,456.00']],
  ['150.00', ['Att betala|150:-']],
  ['1200.00', ['合計|¥1,200', 'お預り|¥2,000', 'お釣り|¥800']],
  ['80.00', ['Amount due', '$80.00']],
  ['80.00', ['Total|80.00', 'Paid|80.00', 'Balance due|0.00']],
  ['-12.00', ['Refund', 'Total|-12.00']],
  ['12.00', ['Total|12.00', 'Card|-12.00']],
])('the total is surely %s in %j', (value, rows) => {
  const { total } = factsOf(rows);
  expect(total.value).toBe(value);
  expect(total.confidence).toBeGreaterThan(SURE);
});

test.each<[string, Row[]]>([
  ['the payment disagrees', ['Total|18.40', 'Card|13.40']],
  ['it is less than an item', ['Lamp|49.99', 'Bulb|5.00', 'Total|4.99']],
  ['it is faint', [{ text: 'Total|18.40', confidence: 0.6 }]],
  ['there are two', ['Total|18.40', '', 'Total|25.00']],
])('the total is doubtful if %s', (_, rows) => {
  expect(factsOf(rows).total.confidence).toBeLessThan(SURE);
});

test('a total whose line cannot be read is still found by the payment and the tax', () => {
  expect(factsOf(['Tea|5.00', 'Cake|7.00', 'Tolnl|12.00', 'Cash|20.00', 'Change|8.00']).total.value).toBe('12.00');
});

test.each([
  [[PROSE]],
  [['The fee rises to £12.50 in May']],
  [['Total 3 items']],
  [['Total|14.03.2026']],
  [['Total|19.00%']],
])('there is no total in %j', (rows) => {
  expect(factsOf(rows)).toMatchObject({ total: null, currency: null });
});

test.each([
  ['Total|$5.00', 'fr-CA', 'CAD'],
  ['Total|$5.00', 'de-DE', 'USD'],
  ['Total|5,00 kr', 'nb-NO', 'NOK'],
  ['Total EUR|5,00', 'en-US', 'EUR'],
  ['Total|RM5.00', 'en-GB', 'MYR'],
  ['Total|5,00', 'cs-CZ', 'CZK'],
])('"%s" in %s is in %s', (row, locale, currency) => {
  expect(factsOf([row], locale).currency).toBe(currency);
});

test('the total has its page and its place', () => {
  const pages = [page(PROSE), page('Total        12.00')];
  const { total } = readFacts(pages, { locale: 'en' });
  expect(total.page).toBe(1);
  total.box.forEach((share, at) => expect(share).toBeCloseTo(pages[1].lines[0].words[1].box[at]));
});

test('a misread digit in the total of a paid receipt never gives a wrong total that is sure', () => {
  const prices = fc.array(fc.integer({ min: 50, max: 4000 }), { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(prices, fc.nat(), fc.integer({ min: 1, max: 9 }), fc.boolean(), (items, where, shift, inCash) => {
      const money = (cents: number) => (cents / 100).toFixed(2);
      const due = items.reduce((a, b) => a + b);
      const digits = [...String(due)];
      const at = where % digits.length;
      const misread = Number(digits.with(at, String((Number(digits[at]) + shift) % 10)).join(''));
      const payment = inCash ? ['Cash|300.00', `Change|${money(30000 - due)}`] : [`Visa|${money(due)}`];
      const { total } = factsOf([
        ...items.map((cents) => `Goods|${money(cents)}`),
        `Total|${money(misread)}`,
        ...payment,
      ]);
      return !total || total.value === money(due) || total.confidence < SURE;
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a receipt from abroad that shows no currency is not given the one from home', () => {
  const receipt = { ...page('Milch    1,19', 'Summe    1,19'), language: 'deu' };
  expect(['en-US', 'de-AT', 'fr-FR'].map((locale) => readFacts([receipt], { locale }).currency)).toEqual([
    null,
    'EUR',
    'EUR',
  ]);
});

test("a dollar beside a tax that the United States lacks is no currency, and the date's day comes first", () => {
  const facts = factsOf(['05/03/2026 18:02', 'GST|$0.46', 'Total|$8.20'], 'en-MY');
  expect(facts).toMatchObject({ currency: null, total: { value: '8.20' }, date: { value: '2026-03-05' } });
});
