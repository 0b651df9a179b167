import type { Raster } from '#shared/maths/raster';
import { isLanguageCode, scriptOf } from '#shared/text/languages';
import { lineText, type PageText, type Word } from '#shared/text/page-text';
import { resize } from '../../../imaging/resize';
import { inShares } from '../index';
import { lexiconOf, type Prefix } from '../lexicon';
import { usualHeight } from '../lines/find';
import type { Line } from '../lines/line';
import { loneDigits } from '../lines/lone-digits';
import type { Draft, LineOptions, Reader } from '../reader';
import { withSidewaysLines } from '../sideways';
import { bestPath } from './decode';
import { detectLines } from './detect';
import { inOwnScript, restrictedTo } from './frames';
import { inkOf } from './gaps';
import { certaintyOf, LineRecognizer, withFullContrast, wordsOn, type SeenLine } from './line';
import { LINE_HEIGHT, type Networks } from './networks';
import { withSecondOpinions } from './second-opinion';
import { withoutShowThrough } from './show-through';
import { wordsOf } from './words';

/** Its dictionary lacks most of the letters of Vietnamese. */
const [SCRIPTS, UNKNOWN_LANGUAGES] = [['Latn', 'Hans', 'Hant'], ['vie']];

/** A line with less certainty is a picture or a smudge. A short one may be a speck, and needs more. */
const LEAST_CERTAINTY = { line: 0.55, short: 0.7 };

export function knowsLanguage(language: string): boolean {
  return (
    isLanguageCode(language) && SCRIPTS.includes(scriptOf(language) ?? '') && !UNKNOWN_LANGUAGES.includes(language)
  );
}

export function ppOcrReader(networks: Networks): Reader {
  return {
    draft: async (page) => draft(networks, await page.original()),
    readLine: (picture, options) => readLine(networks, picture, options),
  };
}

async function draft(networks: Networks, page: Raster): Promise<Draft> {
  const found = await detectLines(networks, page);
  const down = found.filter(({ runsDown }) => runsDown);
  const usual = usualHeight(found);
  const across = found.flatMap((line) => (line.runsDown ? loneDigits(page, line, usual || line.height) : line));
  const recognizer = new LineRecognizer(networks, page);
  const all: SeenLine[] = [];
  for (const line of across) all.push(await recognizer.see(line));
  const seen = await withoutShowThrough(networks, all);
  const onPage = (line: SeenLine, lexicons?: readonly Prefix[]): Word[] =>
    wordsOn(line, lexicons).map((word) => ({ ...word, box: inShares(word.box, page) }));

  return {
    text: textOf(seen.map((line) => onPage(line))),
    async finish(languages) {
      const lexicons = languages.map(lexiconOf);
      const lines = seen.filter(isCredible).map((line) => ({ line: line.line, words: onPage(line, lexicons) }));
      const checked = await withSecondOpinions(page, lines, languages);
      const readSideways = async (line: Line): Promise<Word[]> => onPage(await recognizer.see(line), lexicons);
      return withSidewaysLines(textOf(checked.map(({ words }) => words)), down, readSideways);
    },
  };
}

function isCredible(seen: SeenLine): boolean {
  const text = lineText({ words: wordsOn(seen) });
  // A row of dashes is a rule, but a lone one may be a table's cell.
  const saysSomething = /[\p{L}\p{N}]/u.test(text) || text.length <= 2;
  return saysSomething && certaintyOf(seen) >= LEAST_CERTAINTY[text.length > 3 ? 'line' : 'short'];
}

function textOf(lines: Word[][]): PageText {
  return { lines: lines.filter((words) => words.length > 0).map((words) => ({ words })) };
}

async function readLine(networks: Networks, picture: Raster, { alphabet }: LineOptions): Promise<Word[]> {
  const width = Math.max(LINE_HEIGHT / 2, Math.round((picture.width * LINE_HEIGHT) / picture.height));
  const strip = resize(picture, { width, height: LINE_HEIGHT });
  const frames = await networks.recognize(withFullContrast(strip));
  const characters = bestPath(alphabet ? restrictedTo(alphabet, frames) : inOwnScript(frames));
  return wordsOf(characters, inkOf(strip).gaps).map((word) => ({ ...word, box: inShares(word.box, strip) }));
}
