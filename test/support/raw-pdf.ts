import { saved } from './swatches';

// PDFs written out by hand, as copiers and form fillers write them and as no library would.

export const HELVETICA = '<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>';

interface Parts {
  /** In points. */
  size?: readonly [number, number];
  content?: string;
  /** More entries for the page, and for the catalog. */
  page?: string;
  catalog?: string;
  /** Numbered from 5. */
  objects?: string[];
}

function stream(content: string, entries = '') {
  return `<<${entries}/Length ${content.length}>>stream\n${content}\nendstream`;
}

/** Saves a PDF of one page, and returns its path. */
export function rawPdf({ size = [300, 200], content = '', page = '', catalog = '', objects = [] }: Parts) {
  const all = [
    `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${size.join(' ')}]/Contents 4 0 R${page}>>`,
    stream(content),
    ...objects,
  ];
  let [body, table] = ['%PDF-1.7\n', `xref\n0 ${all.length + 1}\n0000000000 65535 f \n`];
  for (const [index, object] of all.entries()) {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer<</Size ${all.length + 1}/Root 1 0 R>>\nstartxref\n${body.length}\n%%EOF\n`;
  return saved('raw.pdf', Buffer.from(body + table + trailer, 'latin1'));
}
