import { bounds, boxCorners, type Box } from '#shared/maths/geometry';
import type { OriginalRef } from '#shared/page/original';
import { freshViewerOf, viewerOf, type Viewer } from '../viewer';
import type { Face } from './font-file';
import { lendingFonts } from './font-source';
import { borrowedLetters, lettersOfFields, type BorrowedLetter } from './letters';
import { bestFace, familyOf, type FontWish } from './system-fonts';

/** PDFium asks for Arial, Times New Roman and Courier New by these names, and falls back on the first for any font. */
const STANDARD_FAMILIES: Partial<Record<string, RegExp>> = {
  helvetica: /^(arial|helvetica)/,
  times: /^times/,
  courier: /^courier/,
};

/** How a page is drawn whose fonts are not all in its file. */
interface FontPlan {
  view: Viewer;
  /** The stretches of text that no font serves, in shares of the page. */
  missing: Box[];
}

/** PDFium's own fonts are the same on every computer, so the system's are used only where those lack a letter. */
export function planFonts(bytes: Uint8Array, ref: OriginalRef, index: number): FontPlan {
  const plainView = viewerOf(bytes, ref, index);
  const letters = plainView(borrowedLetters);
  if (letters.every(({ isDrawn }) => isDrawn)) return { view: plainView, missing: [] };

  const chosen = new Map<string, Face | undefined>();
  const choose = (wish: FontWish): Face | undefined => {
    const key = JSON.stringify(wish);
    if (!chosen.has(key)) chosen.set(key, bestFace(wish, charactersFor(wish, letters)));
    return chosen.get(key);
  };
  const view: Viewer = (work) => lendingFonts(choose, () => freshViewerOf(bytes, ref, index)(work));
  const after = view(borrowedLetters);
  // A font draws an empty frame for a letter that it lacks, which PDFium counts as an outline.
  const wasLacking = new Set(letters.flatMap(({ character, isDrawn }) => (isDrawn ? [] : [character])));
  const isServed = ({ character, isDrawn }: BorrowedLetter): boolean =>
    isDrawn && (!wasLacking.has(character) || [...chosen.values()].some((face) => face?.has(character)));
  return { view, missing: joinAlongLines(after.filter((letter) => !isServed(letter)).map(({ box }) => box)) };
}

/** Whether what is filled in on the page has letters that PDFium's own fonts lack. */
export function fieldsLackLetters(bytes: Uint8Array, ref: OriginalRef, index: number): boolean {
  return viewerOf(bytes, ref, index)(lettersOfFields).some(({ isDrawn }) => !isDrawn);
}

/** What the font that is wished for must draw. Nothing, if PDFium's own will do. */
function charactersFor({ name }: FontWish, letters: readonly BorrowedLetter[]): string[] {
  const family = familyOf(name);
  const isMeant = (other: string): boolean => STANDARD_FAMILIES[family]?.test(other) ?? other.startsWith(family);
  const own = letters.filter(({ fontName }) => isMeant(familyOf(fontName)));
  // A font that the page did not use before is one that PDFium falls back on, or makes for a field.
  const served = own.length > 0 ? own : letters.filter(({ isDrawn }) => !isDrawn);
  if (served.every(({ isDrawn }) => isDrawn)) return [];
  return [...new Set(served.map(({ character }) => character))].filter(Boolean);
}

function joinAlongLines(boxes: readonly Box[]): Box[] {
  const stretches: Box[] = [];
  for (const box of boxes) {
    const last = stretches.at(-1);
    if (last && Math.abs(box[1] - last[1]) <= last[3] / 2) {
      stretches[stretches.length - 1] = bounds([...boxCorners(last), ...boxCorners(box)]);
    } else stretches.push(box);
  }
  return stretches;
}
