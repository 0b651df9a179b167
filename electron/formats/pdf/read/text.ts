import { bounds, boxCorners, type Box, type Point } from '#shared/maths/geometry';
import type { OriginalRef } from '#shared/page/original';
import type { PageText, Word } from '#shared/text/page-text';
import { documentHandle, outputs, pdfium, withPage } from './pdfium';

/** PDFium converts to whole device pixels, so the device is made this many wide and high. */
const DEVICE_SIDE = 100_000;

/** What PDFium reports for a hyphen that breaks a word at the end of a line. */
const BREAKING_HYPHENS = ['\u0002', '\ufffe'];

interface Letter {
  index: number;
  character: string;
}

/** The text that a PDF page carries itself, placed in shares of the page as displayed. */
export function readPdfText(bytes: Uint8Array, ref: OriginalRef, index: number): PageText {
  return withPage(documentHandle(bytes, ref), index, (page) =>
    withText(page, (text) => ({
      lines: splitIntoLines(text).map((words) => ({ words: words.map((word) => placeWord(page, text, word)) })),
    })),
  );
}

export function withText<Result>(page: number, work: (text: number) => Result): Result {
  const text = pdfium._FPDFText_LoadPage(page);
  try {
    return work(text);
  } finally {
    pdfium._FPDFText_ClosePage(text);
  }
}

export function characterAt(text: number, index: number): string {
  return String.fromCodePoint(Math.min(pdfium._FPDFText_GetUnicode(text, index) >>> 0, 0x10ffff));
}

/** In the page's own coordinates. */
export function letterBox(text: number, index: number): Box {
  return rectangleFrom((at) => pdfium._FPDFText_GetLooseCharBox(text, index, at));
}

/** Calls a function that fills an `FS_RECTF`. */
export function rectangleFrom(call: (at: number) => unknown): Box {
  const [left, top, right, bottom] = outputs('float', 4, call);
  return [left, bottom, right - left, top - bottom];
}

/** From the page's own coordinates to shares of it. */
export function boxAsDisplayed(page: number, [x, y, width, height]: Box): Box {
  return bounds([asDisplayed(page, [x, y]), asDisplayed(page, [x + width, y + height])]);
}

function splitIntoLines(text: number): Letter[][][] {
  const lines: Letter[][][] = [[[]]];
  const count = pdfium._FPDFText_CountChars(text);
  for (let index = 0; index < count; index++) {
    const found = characterAt(text, index);
    const breaksWord = BREAKING_HYPHENS.includes(found);
    const character = breaksWord ? '-' : found;
    const line = lines[lines.length - 1];
    if (/[\s\p{Cc}]/u.test(character)) line.push([]);
    else line[line.length - 1].push({ index, character });
    if (breaksWord || character === '\n') lines.push([[]]);
  }
  return lines.map((line) => line.filter((word) => word.length > 0)).filter((line) => line.length > 0);
}

function placeWord(page: number, text: number, letters: Letter[]): Word {
  const box = boxAsDisplayed(page, bounds(letters.flatMap(({ index }) => boxCorners(letterBox(text, index)))));
  return { text: letters.map(({ character }) => character).join(''), confidence: 1, box };
}

function asDisplayed(page: number, point: Point): Point {
  const [x, y] = outputs('int', 2, (...at) =>
    pdfium._FPDF_PageToDevice(page, 0, 0, DEVICE_SIDE, DEVICE_SIDE, 0, ...point, ...at),
  );
  return [x / DEVICE_SIDE, y / DEVICE_SIDE];
}
