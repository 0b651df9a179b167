import { longSide, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Filter, Recipe } from '#shared/page/recipe';
import { plainText, type PageText } from '#shared/text/page-text';
import type { ReaderChoice, ReadingOptions } from '#shared/text/readers';
import { installedFile, installedLanguages } from '../../platform/languages';
import { checkReading, hasPpOcr } from '../../platform/readers';
import { pageMap } from '../geometry/page-map';
import { renderPage } from '../render';
import type { OpenPage } from '../workspace';
import {
  guessedFigures,
  guessFromJunk,
  identifyLanguage,
  isLatin,
  knownShare,
  LEAST_LETTERS,
  legibleLetters,
  letterCount,
} from './language';
import { inReadingOrder } from './order';
import { findOtherScript, hasOtherScript } from './other-script';
import { knowsLanguage, ppOcrReader } from './ppocr';
import { loadNetworks } from './ppocr/networks';
import type { Draft, PageToRead, Reader } from './reader';
import { tesseractReader } from './tesseract-reader';

/** The range of the picture's area in pixels: from a Letter page at 250 dpi to one at 330. */
const READING_AREA = { min: 5.8e6, max: 10.2e6 };

/** Enlarging further only makes a blur larger. */
const MAX_ENLARGEMENT = 2.5;

/** The longest side in pixels, since Tesseract keeps coordinates in 16 bits. */
const MAX_SIDE = 30_000;

/** A page is nonsense if less than this share of its letters are legible. Poor print and handwriting have more. */
const LEAST_LEGIBLE = 0.22;

/** Two languages may agree on a misreading and make it sure, so with hardly a known word a page needs more. */
const WITHOUT_WORDS = { known: 0.2, leastLegible: 0.4 };

/** A page has words in another script if more than this share of its letters are. Fewer may be misread specks. */
const SOME_LETTERS = 0.02;

/** A page is in a language after all if its lexicon has this share of the words. */
const MOSTLY_KNOWN = 0.7;

/** A reading under way. */
interface Start {
  reader: Reader;
  draft: Draft;
  languages: readonly string[];
}

/** The best reader that is installed for these languages, or the one that is asked for. */
export async function readerFor({ languages, reader = 'auto' }: ReadingOptions): Promise<Reader> {
  checkReading({ languages, reader });
  const usesPpOcr = reader === 'ppocr' || (reader === 'auto' && hasPpOcr() && languages.some(knowsLanguage));
  return usesPpOcr ? ppOcrReader(await loadNetworks()) : tesseractReader;
}

/** What the page's picture says, in reading order. */
export async function recognize(open: OpenPage, options: ReadingOptions): Promise<PageText> {
  const page = toRead(open);
  const mayUse = (code: string): boolean => !options.onlyLanguages && installedFile(code) !== undefined;
  let start = await startReading(page, options.languages, options.reader);
  if (!options.onlyLanguages && options.reader !== 'ppocr' && isNonsense(start.draft.text, start)) {
    const others = installedLanguages().filter((code) => !isLatin(code) && !options.languages.includes(code));
    const script = await findOtherScript(page, others);
    if (script) start = await startReading(page, [script, ...options.languages], 'tesseract');
  }

  const language = await identifyLanguage(start.draft.text);
  const isNew = language !== undefined && !start.languages.includes(language);
  const languages = isNew && mayUse(language) ? [language, ...start.languages] : start.languages;
  const text = inReadingOrder(await start.draft.finish(languages), page.size);

  if (isNonsense(text, { ...start, languages }))
    return { ...text, otherLanguage: { code: guessFromJunk(start.draft.text) } };
  const lacksLanguage = language !== undefined && !hasLetters({ ...start, languages }, language, text);
  return { ...text, language, ...(lacksLanguage && { otherLanguage: { code: language } }) };
}

/** PP-OCR has the letters of every language that it knows. Tesseract has those of the languages in use. */
function hasLetters({ reader, languages }: Start, language: string, text: PageText): boolean {
  if (languages.includes(language) || (reader !== tesseractReader && knowsLanguage(language))) return true;
  // A language from a file has no name, and a list of names may pass for any language.
  return languages.some((own) => knownShare(text, own) >= MOSTLY_KNOWN);
}

/** With a script on that PP-OCR lacks, Tesseract looks first, and keeps the pages on which it finds any. */
async function startReading(
  page: PageToRead,
  languages: readonly string[],
  choice: ReaderChoice = 'auto',
): Promise<Start> {
  const reader = await readerFor({ languages, reader: choice });
  if (reader !== tesseractReader && choice === 'auto' && !languages.every(knowsLanguage)) {
    const start = await startReading(page, languages, 'tesseract');
    if (hasOtherScript(plainText(start.draft.text), SOME_LETTERS)) return start;
  }
  return { reader, languages, draft: await reader.draft(page, languages) };
}

/** Measured against the draft too, as a finished reading leaves out what is least credible. */
function isNonsense(text: PageText, { draft, languages }: Start): boolean {
  const letters = Math.max(letterCount(text), letterCount(draft.text) + guessedFigures(draft.text));
  const hasWords = languages.some((language) => knownShare(text, language) > WITHOUT_WORDS.known);
  const least = hasWords ? LEAST_LEGIBLE : WITHOUT_WORDS.leastLegible;
  return letters >= LEAST_LETTERS && legibleLetters(text, languages) < least * letters;
}

function toRead({ source, recipe }: OpenPage): PageToRead {
  const size = readingSize(pageMap(recipe, source.info).size);
  const once = (filter: Filter): (() => Promise<Raster>) => {
    const plain: Recipe = { ...recipe, filter, brightness: 0, contrast: 0, sharpness: 0 };
    let picture: Promise<Raster> | undefined;
    return () => (picture ??= renderPage(source, plain, longSide(size)).then((page) => page.picture));
  };
  return { size, original: once('original'), gray: once('gray') };
}

function readingSize({ width, height }: Size): Size {
  const scaleTo = (area: number): number => Math.sqrt(area / (width * height));
  const wanted = Math.min(Math.max(1, scaleTo(READING_AREA.min)), scaleTo(READING_AREA.max));
  const scale = Math.min(wanted, MAX_ENLARGEMENT, MAX_SIDE / Math.max(width, height));
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}
