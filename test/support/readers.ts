import { execFileSync } from 'node:child_process';
import type { Raster } from '#shared/maths/raster';

// Exports are judged by other programs than the ones that wrote them: Poppler, MuPDF and qpdf.

export function run(command: string, ...args: string[]) {
  return execFileSync(command, args, { maxBuffer: 1e9, stdio: ['ignore', 'pipe', 'pipe'] });
}

/** Throws if qpdf finds an error or has a warning. */
export function assertSound(pdf: string, password = '') {
  run('qpdf', `--password=${password}`, '--check', pdf);
}

const tidy = (text: Buffer) =>
  String(text)
    .replace(/[\p{Bidi_Control}\r]/gu, '')
    .replace(/[\n\f]+/g, '\n')
    .trim();

/** The text of a PDF without blank lines, by each reader. */
export const TEXT_READERS = {
  poppler: (pdf: string, password = '') => tidy(run('pdftotext', '-enc', 'UTF-8', '-upw', password, pdf, '-')),
  mupdf: (pdf: string, password = '') => tidy(run('mutool', 'draw', '-q', '-p', password, '-F', 'txt', pdf)),
};

/** Left, top, right and bottom of each word, in points. */
export function wordBoxes(pdf: string) {
  const found = String(run('pdftotext', '-bbox', pdf, '-')).matchAll(
    /xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.+?)</g,
  );
  return Object.fromEntries(Array.from(found, (match) => [match[5], match.slice(1, 5).map(Number)]));
}

/** In whole points, before any rotation. */
export function pageSizes(pdf: string) {
  const found = String(run('pdfinfo', '-l', '9999', pdf)).matchAll(/size: +([\d.]+) x ([\d.]+) pts/g);
  return Array.from(found, ([, width, height]) => [Math.round(+width), Math.round(+height)]);
}

export function embeddedImages(pdf: string) {
  const rows = String(run('pdfimages', '-list', pdf))
    .trim()
    .split('\n')
    .slice(2);
  return rows.map((row) => {
    const [page, , , width, height, , , bits, codec] = row.trim().split(/ +/);
    return { page: +page, width: +width, height: +height, bits: +bits, codec };
  });
}

/** Every object and stream in the file, whether a page shows it or not, uncompressed. */
export function innards(pdf: string) {
  return run('qpdf', '--qdf', '--preserve-unreferenced', '--object-streams=disable', pdf, '-').toString('latin1');
}

export function shownPage(pdf: string, page = 1, longSide = 400): Raster {
  const ppm = run('pdftoppm', '-f', `${page}`, '-l', `${page}`, '-scale-to', `${longSide}`, pdf);
  const [header, width, height] = /^P6\s(\d+) (\d+)\s255\s/.exec(ppm.toString('latin1', 0, 30))!;
  return { width: +width, height: +height, channels: 3, data: ppm.subarray(header.length) };
}
