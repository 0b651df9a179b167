import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import yauzl from 'yauzl';
import { text } from 'node:stream/consumers';
import { spreadsheetBytes, spreadsheetFormat } from '#electron/formats/spreadsheet/index';

async function partsOf(workbook: Uint8Array): Promise<Record<string, XmlElement>> {
  const zip = await yauzl.fromBufferPromise(Buffer.from(workbook));
  const parts: Record<string, XmlElement> = {};
  for await (const entry of zip.eachEntry()) {
    parts[entry.fileName] = parseXml(await text(await zip.openReadStreamPromise(entry))).root as XmlElement;
  }
  return parts;
}

function named(element: XmlElement, name: string): XmlElement[] {
  const children = element.children.filter((child) => child.type === 'element') as XmlElement[];
  return children.flatMap((child) => (child.name === name ? child : named(child, name)));
}

describe('a spreadsheet', () => {
  const row = ['=1+1', '@SUM(A1)', '-2+3', '-12.50', '007', 'a,"b" <c> & d', 3.5, null];

  test('as CSV has no cell that starts a formula, and keeps negative figures', () => {
    const csv = spreadsheetBytes('csv', [{ name: '', rows: [row] }]);
    expect(parse(Buffer.from(csv), { bom: true })).toEqual([
      ["'=1+1", "'@SUM(A1)", "'-2+3", '-12.50', '007', 'a,"b" <c> & d', '3.5', ''],
    ]);
  });

  test('as XLSX keeps text as text, and numbers as numbers', async () => {
    const rows = [row, [...Array<null>(26).fill(null), 'bell\u0007 _x0041_']];
    const parts = await partsOf(spreadsheetBytes('xlsx', [{ name: 'Costs', rows }]));
    const cells = named(parts['xl/worksheets/sheet1.xml'], 'c');
    expect(cells.map(({ attributes, text }) => [attributes.r, attributes.t, text])).toEqual([
      ...row.slice(0, 6).map((cell, x) => [`${'ABCDEF'[x]}1`, 'inlineStr', cell]),
      ['G1', undefined, '3.5'],
      ['AA2', 'inlineStr', 'bell_x0007_ _x005F_x0041_'],
    ]);
  });

  test('shows an amount with its cents, and can add it up', async () => {
    const sheets = [{ name: '', rows: [[{ amount: '-90.50' }]] }];
    expect(parse(Buffer.from(spreadsheetBytes('csv', sheets)), { bom: true })).toEqual([['-90.50']]);
    const parts = await partsOf(spreadsheetBytes('xlsx', sheets));
    const [{ attributes, text }] = named(parts['xl/worksheets/sheet1.xml'], 'c');
    const style = named(named(parts['xl/styles.xml'], 'cellXfs')[0], 'xf')[Number(attributes.s)];
    expect([attributes.t, text, style.attributes.numFmtId]).toEqual([undefined, '-90.5', '4']);
  });

  test('names its sheets as Excel allows', async () => {
    const sheets = ['a/b: [c]', 'x'.repeat(40), 'X'.repeat(40), ''].map((name) => ({ name, rows: [] }));
    const parts = await partsOf(spreadsheetBytes('xlsx', sheets));
    const names = named(parts['xl/workbook.xml'], 'sheet').map(({ attributes }) => attributes.name);
    expect(names).toEqual(['a b c', 'x'.repeat(31), `${'X'.repeat(29)} 2`, 'Sheet']);
  });

  test('is known by its ending', () => {
    expect(spreadsheetFormat('Costs.XLSX')).toBe('xlsx');
    expect(() => spreadsheetFormat('costs.ods')).toThrow('must end in .csv or .xlsx');
  });
});
