import { boxAround, centreOf, contains } from '#shared/maths/geometry';
import { allWords, keepWords, lineText, type PageText, type TextLine, type Word } from '#shared/text/page-text';
import { lengthOf, type Line } from './lines/line';
import { confidenceOf } from './merge';

/** In line heights. A shorter line is one character, and reads as something from every side. */
const LEAST_LENGTH = 1.8;

/** A label needs this confidence, and this many letters or digits. */
const [LEAST_CONFIDENCE, LEAST_CHARACTERS] = [0.75, 2];

/** A reading upwards that is this sure is not tried downwards. */
const SURE = 0.93;

/** Reads each line that runs down from both ends, and keeps the better reading where it beats the upright words there. */
export async function withSidewaysLines(
  text: PageText,
  lines: readonly Line[],
  read: (line: Line) => Promise<Word[]>,
): Promise<PageText> {
  for (const line of lines.filter((one) => lengthOf(one) >= LEAST_LENGTH)) {
    const up: TextLine = { words: await read({ ...line, readsUp: true }), runs: 'up' };
    const down: TextLine = { words: scoreOf(up.words) < SURE ? await read(line) : [], runs: 'down' };
    const label = scoreOf(up.words) >= scoreOf(down.words) ? up : down;
    if (scoreOf(label.words) < LEAST_CONFIDENCE) continue;
    const place = boxAround(label.words.map(({ box }) => box));
    const rivals = allWords(text).filter(({ box }) => contains(place, centreOf(box)));
    // Tesseract may have read it already, without saying which way it runs.
    const isSame = lineText({ words: rivals }) === lineText(label);
    if (!isSame && weightOf(rivals) >= weightOf(label.words)) continue;
    text = { lines: [...keepWords(text, (word) => !rivals.includes(word)).lines, label] };
  }
  return text;
}

function scoreOf(words: Word[]): number {
  return charactersIn(words) >= LEAST_CHARACTERS ? confidenceOf(words) : 0;
}

/** How much was read, and how surely. Doubt counts several times over, as any scrap reads as something. */
function weightOf(words: Word[]): number {
  return words.length > 0 ? charactersIn(words) * confidenceOf(words) ** 3 : 0;
}

function charactersIn(words: Word[]): number {
  return lineText({ words }).match(/[\p{L}\p{N}]/gu)?.length ?? 0;
}
