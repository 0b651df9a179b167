// Its build for Node declares a `require` of its own, which collides with the bundle's.
import { strToU8, zipSync } from 'fflate/browser';
import { plainCell, type Cell, type Rows, type Sheet } from './sheet';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const [MAIN, RELATIONS] = [`${SCHEMAS}/spreadsheetml/2006/main`, `${SCHEMAS}/officeDocument/2006/relationships`];
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Excel's limits, in UTF-16 units. It refuses a workbook that is over them. */
const LONGEST = { name: 31, cell: 32_767 };

/** A column's width, in characters. */
const WIDTH = { min: 8, max: 60 };

/** Style 1 has the built-in format "Text", so a cell stays text even when it is edited. Style 2 shows cents. */
const STYLES = `<styleSheet xmlns="${MAIN}">
<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="3"><xf xfId="0"/><xf xfId="0" numFmtId="49" applyNumberFormat="1"/><xf xfId="0" numFmtId="4" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** A workbook of at least one sheet. It holds no formula. */
export function xlsxBytes(sheets: readonly Sheet[]): Uint8Array {
  const parts = [
    ...sheets.map(({ rows }, at) => ({
      kind: 'worksheet',
      path: `worksheets/sheet${at + 1}.xml`,
      xml: sheetXml(rows),
    })),
    { kind: 'styles', path: 'styles.xml', xml: STYLES },
  ];
  const files = {
    '[Content_Types].xml': typesXml([{ kind: 'sheet.main', path: 'workbook.xml' }, ...parts]),
    '_rels/.rels': relationsXml([{ kind: 'officeDocument', path: 'xl/workbook.xml' }]),
    'xl/workbook.xml': workbookXml(sheetNames(sheets)),
    'xl/_rels/workbook.xml.rels': relationsXml(parts),
    ...Object.fromEntries(parts.map(({ path, xml }) => [`xl/${path}`, xml])),
  };
  const prologue = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(prologue + xml)])));
}

interface Part {
  kind: string;
  path: string;
}

function typesXml(parts: readonly Part[]): string {
  const own = parts.map(
    ({ kind, path }) => `<Override PartName="/xl/${path}" ContentType="${MEDIA_TYPE}.${kind}+xml"/>`,
  );
  const relations =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>';
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">${relations}${own.join('')}</Types>`;
}

function relationsXml(parts: readonly Part[]): string {
  const each = parts.map(
    ({ kind, path }, at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

function workbookXml(names: readonly string[]): string {
  const each = names.map((name, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`);
  return `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${each.join('')}</sheets></workbook>`;
}

/** Each short enough, without the characters that Excel forbids, and unlike the others in any case. */
function sheetNames(sheets: readonly Sheet[]): string[] {
  const taken = new Set(['history']);
  return sheets.map((sheet) => {
    const wanted = sheet.name.replace(/[\\/?*[\]:'\p{Cc}\s]+/gu, ' ').trim() || 'Sheet';
    let name = wanted.slice(0, LONGEST.name);
    for (let number = 2; taken.has(name.toLowerCase()); number++) {
      name = `${wanted.slice(0, LONGEST.name - ` ${number}`.length)} ${number}`;
    }
    taken.add(name.toLowerCase());
    return name;
  });
}

function sheetXml(rows: Rows): string {
  const widths: number[] = [];
  const lines = rows.map((row, y) => {
    row.forEach(
      (cell, x) => (widths[x] = Math.max(widths.at(x) ?? WIDTH.min, String(plainCell(cell) ?? '').length + 3)),
    );
    return `<row r="${y + 1}">${row.map((cell, x) => cellXml(cell, `${columnName(x)}${y + 1}`)).join('')}</row>`;
  });
  const each = widths.map(
    (width, x) => `<col min="${x + 1}" max="${x + 1}" width="${Math.min(width, WIDTH.max)}" customWidth="1"/>`,
  );
  const columns = each.length > 0 ? `<cols>${each.join('')}</cols>` : '';
  return `<worksheet xmlns="${MAIN}">${columns}<sheetData>${lines.join('')}</sheetData></worksheet>`;
}

function cellXml(cell: Cell, place: string): string {
  if (cell === null || cell === '') return '';
  if (typeof cell === 'object')
    return `<c r="${place}" s="${/\.\d\d$/.test(cell.amount) ? 2 : 0}"><v>${Number(cell.amount)}</v></c>`;
  if (Number.isFinite(cell)) return `<c r="${place}"><v>${cell}</v></c>`;
  const text = escaped(String(cell).slice(0, LONGEST.cell));
  return `<c r="${place}" s="1" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** What XML cannot hold is written as `_x0007_`, so text that has that shape needs its own underscore written so. */
function escaped(text: string): string {
  const hex = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return text
    .replace(/_(?=x[\da-fA-F]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => `_x${hex(character)}_`)
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
