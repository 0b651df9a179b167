import { deflateSync } from 'node:zlib';
import type { Raster } from '#shared/maths/raster';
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

export function stream(content: string, entries = '') {
  return `<<${entries}/Length ${content.length}>>stream\n${content}\nendstream`;
}

export function image({ width, height, channels, data }: Raster, entries = '') {
  const colours = `/ColorSpace/Device${channels === 1 ? 'Gray' : 'RGB'}/BitsPerComponent 8`;
  const head = `/Subtype/Image/Width ${width}/Height ${height}/Filter/FlateDecode${colours}${entries}`;
  return stream(deflateSync(data).toString('latin1'), head);
}

/** One bit a pixel, which lets paint through where the picture is dark. */
export function stencil({ width, height, channels, data }: Raster) {
  const stride = Math.ceil(width / 8);
  const bits = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) bits[y * stride + (x >> 3)] |= (data[(y * width + x) * channels] & 0x80) >> (x & 7);
  }
  const head = `/Subtype/Image/Width ${width}/Height ${height}/Filter/FlateDecode/ImageMask true/BitsPerComponent 1`;
  return stream(deflateSync(bits).toString('latin1'), head);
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
