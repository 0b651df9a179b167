import type { Raster } from '#shared/maths/raster';
import { lineText, type Word } from '#shared/text/page-text';
import { isKnownWord, lexiconOf, type Prefix } from '../lexicon';
import { lengthOf, type Line } from '../lines/line';
import { confidenceOf, confirmed, pairUp } from '../merge';
import { PLAIN_ATTEMPT, readLine } from '../read-line';

/** A word with less confidence is put to Tesseract, which overrules it only with more than the second. */
const [DOUBTFUL, CONVINCING] = [0.85, 0.75];

/** Tesseract's body height, in PP-OCR's. */
const HEIGHT_RATIO = 1.25;

/** Bounds the time. Asking stops after this length of text in line heights, or this share of the page's text. */
const BUDGET = { min: 150, share: 0.25 };

/** Starting a line takes as long as reading this many line heights of text. */
const START_COST = 3;

export interface ReadLine {
  line: Line;
  /** In shares of the page. */
  words: Word[];
}

/** Has Tesseract read the lines that hold doubtful words. Short ones come first: they are cheap, and hold the figures. */
export async function withSecondOpinions(
  page: Raster,
  lines: readonly ReadLine[],
  languages: readonly string[],
): Promise<ReadLine[]> {
  const lexicons = languages.map(lexiconOf);
  const doubtful = lines.filter(({ words }) => words.some(({ confidence }) => confidence < DOUBTFUL));
  let budget = Math.max(BUDGET.min, BUDGET.share * lines.reduce((total, { line }) => total + lengthOf(line), 0));
  const settled = new Map<ReadLine, Word[]>();
  for (const read of doubtful.sort((a, b) => lengthOf(a.line) - lengthOf(b.line))) {
    const line = { ...read.line, height: HEIGHT_RATIO * read.line.height };
    if ((budget -= lengthOf(line) + START_COST) < 0) break;
    settled.set(read, weighOpinion(read.words, await readLine(page, line, PLAIN_ATTEMPT, languages), lexicons));
  }
  return lines.map((read) => ({ ...read, words: settled.get(read) ?? read.words }));
}

/** Agreement settles a doubt. Where they differ, the second wins only with real words or figures, and stays doubtful. */
export function weighOpinion(first: readonly Word[], second: readonly Word[], lexicons: readonly Prefix[]): Word[] {
  const isReal = (words: Word[]): boolean =>
    (lineText({ words }).match(/[\p{L}\p{N}]+/gu) ?? []).every(
      (run) => /^\d+$/.test(run) || isKnownWord(lexicons, run),
    );
  const replacements = new Map<Word, Word[]>();
  for (const { old, fresh } of pairUp(first, second).filter((pair) => pair.old.length > 0)) {
    const [own, other] = [lineText({ words: old }), lineText({ words: fresh })];
    const [doubt, rival] = [Math.min(...old.map(({ confidence }) => confidence)), confidenceOf(fresh)];
    const isBetter =
      doubt < DOUBTFUL &&
      rival > CONVINCING &&
      isReal(fresh) &&
      lengthOfPrint(other) >= Math.ceil(0.8 * lengthOfPrint(own)) &&
      (!isReal(old) || rival ** 4 > doubt);
    if (own !== other && (!isBetter || withoutAccents(own) === other)) continue;
    const words =
      own === other
        ? confirmed(fresh, old)
        : fresh.map((word) => ({ ...word, confidence: word.confidence * (1 - doubt / 2) }));
    old.forEach((word, at) => replacements.set(word, at === 0 ? words : []));
  }
  return first.flatMap((word) => replacements.get(word) ?? word);
}

/** Tesseract knows only the accents of the languages that are on. */
function withoutAccents(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '');
}

function lengthOfPrint(text: string): number {
  return text.match(/[\p{L}\p{N}]/gu)?.length ?? 0;
}
