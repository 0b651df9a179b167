import type { Box } from '#shared/maths/geometry';
import { textObjectsOn } from '../contents';
import { listOf, outputs, pdfium, textOutput } from '../pdfium';
import { boxAsDisplayed, characterAt, letterBox, rectangleFrom, withText } from '../text';
import { withWidgets, type ShownPage } from '../viewer';

const [INVISIBLE, CLIP_ONLY] = [3, 7];
const [COMBO_BOX, TEXT_FIELD] = [4, 6];
const [HIDDEN, NOT_FOR_SCREEN] = [0x2, 0x20];
const PASSWORD = 0x2000;

/** These leave no mark in any font. */
const BLANK = /[\s\p{Cc}\p{Cf}\ufffe]/u;

/** Something that a page shows in a font that the file does not carry. */
export interface BorrowedLetter {
  /** Empty if only the missing font knows what it is. */
  character: string;
  fontName: string;
  /** Whether PDFium has any outline for it. */
  isDrawn: boolean;
  /** In shares of the page as displayed. */
  box: Box;
}

export function borrowedLetters(shown: ShownPage): BorrowedLetter[] {
  return [...lettersOfText(shown.page), ...lettersOfFields(shown)];
}

interface Font {
  name: string;
  isBorrowed: boolean;
  draws(character: string): boolean;
}

function lettersOfText(page: number): BorrowedLetter[] {
  const fonts = fontsByObject(textObjectsOn(page).filter(isVisible));
  if (![...fonts.values()].some(({ isBorrowed }) => isBorrowed)) return [];
  return withText(page, (text) =>
    listOf(text, pdfium._FPDFText_CountChars, pdfium._FPDFText_GetTextObject).flatMap((object, index) => {
      const font = fonts.get(object);
      const character = pdfium._FPDFText_HasUnicodeMapError(text, index) === 1 ? '' : characterAt(text, index);
      if (!font?.isBorrowed || BLANK.test(character)) return [];
      const box = boxAsDisplayed(page, letterBox(text, index));
      return [{ character, fontName: font.name, isDrawn: font.draws(character), box }];
    }),
  );
}

export function lettersOfFields({ page, form }: ShownPage): BorrowedLetter[] {
  return withWidgets(page, (fields) =>
    fields.filter((field) => showsItsValue(form, field)).flatMap((field) => lettersOf(page, form, field)),
  );
}

function showsItsValue(form: number, field: number): boolean {
  return (
    [COMBO_BOX, TEXT_FIELD].includes(pdfium._FPDFAnnot_GetFormFieldType(form, field)) &&
    !(pdfium._FPDFAnnot_GetFlags(field) & (HIDDEN | NOT_FOR_SCREEN)) &&
    !(pdfium._FPDFAnnot_GetFormFieldFlags(form, field) & PASSWORD)
  );
}

/** An appearance does not tell which of its fonts a letter is in. */
function lettersOf(page: number, form: number, field: number): BorrowedLetter[] {
  const objects = listOf(field, pdfium._FPDFAnnot_GetObjectCount, pdfium._FPDFAnnot_GetObject);
  const fonts = [...new Set(fontsByObject(objects).values())];
  const borrowed = fonts.findLast(({ isBorrowed }) => isBorrowed);
  if (!borrowed) return [];
  const value = textOutput('utf16le', (...room) => pdfium._FPDFAnnot_GetFormFieldValue(form, field, ...room));
  const box = boxAsDisplayed(
    page,
    rectangleFrom((at) => pdfium._FPDFAnnot_GetRect(field, at)),
  );
  return Array.from(value)
    .filter((character) => !BLANK.test(character))
    .map((character) => ({
      character,
      fontName: borrowed.name,
      isDrawn: fonts.some((font) => font.draws(character)),
      box,
    }));
}

function isVisible(text: number): boolean {
  return ![INVISIBLE, CLIP_ONLY].includes(pdfium._FPDFTextObj_GetTextRenderMode(text));
}

function fontsByObject(objects: readonly number[]): Map<number, Font> {
  const handles = objects.map((object) => [object, pdfium._FPDFTextObj_GetFont(object)]).filter(([, font]) => font);
  const fonts = new Map(Array.from(new Set(handles.map(([, font]) => font)), (font) => [font, describe(font)]));
  return new Map(handles.map(([object, font]) => [object, fonts.get(font) as Font]));
}

function describe(font: number): Font {
  // A Type 3 font has no file either, but is drawn by the document itself, and so is given no substitute.
  const [substituteSize] = outputs('int', 1, (size) => pdfium._FPDFFont_GetFontData(font, 0, 0, size));
  const drawn = new Map<string, boolean>([['', false]]);
  return {
    name: textOutput('latin1', (...room) => pdfium._FPDFFont_GetBaseFontName(font, ...room)),
    isBorrowed: !pdfium._FPDFFont_GetIsEmbedded(font) && substituteSize > 0,
    draws(character) {
      const draws = drawn.get(character) ?? pdfium._FPDFFont_GetGlyphPath(font, character.codePointAt(0) ?? 0, 1) !== 0;
      drawn.set(character, draws);
      return draws;
    },
  };
}
