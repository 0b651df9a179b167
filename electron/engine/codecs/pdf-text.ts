import { bounds, type Point } from '#shared/geometry';
import type { OriginalRef } from '#shared/original';
import type { PageText, Word } from '#shared/text';
import { documentHandle, outputs, pdfium, withPage } from './pdfium';

/** PDFium converts to whole device pixels, so the device is made this many wide and high. */
const DEVICE_SIDE = 100_000;

/** What PDFium reports for a hyphen that breaks a word at the end of a line. */
const BREAKING_HYPHENS = [0x2, 0xfffe];

interface Letter {
  index: number;
  character: string;
}

/** The text that a PDF page carries itself, placed in shares of the page as displayed. */
export function readPdfText(bytes: Uint8Array, ref: OriginalRef, index: number): PageText {
  return withPage(documentHandle(bytes, ref), index, (page) => {
    const text = pdfium._FPDFText_LoadPage(page);
    try {
      const lines = splitIntoLines(text).map((words) => ({ words: words.map((word) => placeWord(page, text, word)) }));
      return { lines };
    } finally {
      pdfium._FPDFText_ClosePage(text);
    }
  });
}

function splitIntoLines(text: number): Letter[][][] {
  const lines: Letter[][][] = [[[]]];
  const count = pdfium._FPDFText_CountChars(text);
  for (let index = 0; index < count; index++) {
    const code = pdfium._FPDFText_GetUnicode(text, index);
    const breaksWord = BREAKING_HYPHENS.includes(code);
    const character = breaksWord ? '-' : String.fromCodePoint(Math.min(code >>> 0, 0x10ffff));
    const line = lines[lines.length - 1];
    if (/[\s\p{Cc}]/u.test(character)) line.push([]);
    else line[line.length - 1].push({ index, character });
    if (breaksWord || character === '\n') lines.push([[]]);
  }
  return lines.map((line) => line.filter((word) => word.length > 0)).filter((line) => line.length > 0);
}

function placeWord(page: number, text: number, letters: Letter[]): Word {
  const corners = letters.flatMap(({ index }): Point[] => {
    const [left, top, right, bottom] = outputs('float', 4, (at) => pdfium._FPDFText_GetLooseCharBox(text, index, at));
    return [
      [left, top],
      [right, bottom],
    ];
  });
  const [x, y, width, height] = bounds(corners);
  const box = bounds([asDisplayed(page, [x, y]), asDisplayed(page, [x + width, y + height])]);
  return { text: letters.map(({ character }) => character).join(''), confidence: 1, box };
}

function asDisplayed(page: number, point: Point): Point {
  const [x, y] = outputs('int', 2, (...at) =>
    pdfium._FPDF_PageToDevice(page, 0, 0, DEVICE_SIDE, DEVICE_SIDE, 0, ...point, ...at),
  );
  return [x / DEVICE_SIDE, y / DEVICE_SIDE];
}
