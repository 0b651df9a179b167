import { InvalidArgumentError, Option, type Command } from 'commander';
import { formatOfPath, listOfEndings, QUALITIES, type ExportChoices, type Quality } from '#shared/files/export-options';
import { decodeUnicode } from '#shared/files/unicode';
import { REVIEW_WORDS } from '#shared/page/review';
import { MM_PER_INCH, PAPERS, type Paper } from '#shared/page/sheet';
import { READER_CHOICES, type ReaderChoice } from '#shared/text/readers';
import { FlatleafError } from '#shared/work/errors';
import type { ReadingChoices } from '../api/reading-options';
import type { DroppedPage } from '../export/blank-pages';
import type { WrittenPage } from '../export/write-pages';
import { readUserFile } from '../platform/read-file';
import type { Reporter } from './reporter';

export interface ReadingFlags {
  lang?: string[];
  reader: ReaderChoice;
  redoOcr?: boolean;
}

export interface OutputFlags extends ReadingFlags {
  output: string;
  force?: boolean;
  paper: Paper;
  quality: Quality;
  ocr?: boolean;
  pdfa?: boolean;
  combine?: boolean;
  dropBlank?: boolean;
  maxSize?: number;
  passwordFile?: string;
  title?: string;
}

const MM_PER_UNIT: Record<string, number> = { mm: 1, cm: 10, in: MM_PER_INCH };

/** The options that `scan` and `export` share. */
export function addOutputOptions(command: Command): Command {
  command
    .requiredOption('-o, --output <file>', `${listOfEndings()}; may hold {name}, {n} and {date}`)
    .option('--force', 'replace an output that exists')
    .option('--paper <size>', `${PAPERS.join(', ')}, or a size such as 80x200mm or 4x6in`, parsePaper, 'auto')
    .option('--combine', 'lay small pages together on sheets of that paper, at their true size')
    .addOption(new Option('--quality <preset>', 'size against detail').choices(QUALITIES).default('balanced'))
    .option('--max-size <size>', 'the best quality that fits each file, such as 2MB or 500kB', parseSize)
    .option('--drop-blank', 'leave out blank pages, and name each')
    .option('--ocr', 'add a text layer');
  return addReadingOptions(command)
    .option('--pdfa', 'write PDF/A-2b')
    .option('--password-file <file>', "encrypt with AES-256; the password is the file's first line")
    .option('--title <text>', "the PDF's title");
}

/** The options of every command that reads whole pages. */
export function addReadingOptions(command: Command): Command {
  return command
    .option('--lang <languages>', 'such as eng+deu, or a .traineddata file (default: any installed)', parseLanguages)
    .addOption(
      new Option('--reader <name>', 'auto uses PP-OCR if it is installed').choices(READER_CHOICES).default('auto'),
    )
    .option('--redo-ocr', "read a PDF's pages afresh, whatever text they hold");
}

export function readingChoices({ lang: languages, reader, redoOcr }: ReadingFlags): ReadingChoices {
  return { languages, reader, redoOcr };
}

export async function exportChoices(flags: OutputFlags): Promise<ExportChoices> {
  const { output, paper, quality, ocr, pdfa, combine, maxSize, passwordFile, title } = flags;
  const format = formatOfPath(output);
  return {
    format,
    paper,
    quality,
    ocr,
    ...readingChoices(flags),
    onlyLanguages: flags.lang !== undefined,
    pdfa,
    combine,
    maxSize,
    title,
    password: await readPassword(passwordFile),
  };
}

export function inputPasswordOption(): Option {
  return new Option('--input-password-file <file>', "open locked PDFs with the file's first line");
}

export async function readPassword(file: string | undefined): Promise<string | undefined> {
  if (file === undefined) return undefined;
  const password = decodeUnicode(await readUserFile(file))?.split(/[\r\n]/)[0];
  // A guess at the encoding would lock the PDF with a password that nobody can type.
  if (password === undefined || /(?!\t)\p{Cc}/u.test(password))
    throw new FlatleafError('usage', `${file}: this is not text in UTF-8 or UTF-16. Save it as UTF-8.`);
  if (password === '') throw new FlatleafError('usage', `${file}: the first line is empty. Put the password there.`);
  return password;
}

/** A JSON line for each page, or a line of text for each file; and a note for each page that wants a look. */
export function reportWritten(reporter: Reporter, pages: readonly WrittenPage[]): void {
  let count = 0;
  for (const [index, page] of pages.entries()) {
    const endsFile = pages.at(index + 1)?.output !== page.output;
    count++;
    if (reporter.json || endsFile) reporter.result(page, `${page.output}: ${count} ${count === 1 ? 'page' : 'pages'}`);
    if (page.review.length > 0) reporter.note(reviewNote(page, page.sheet ?? count));
    if (endsFile) count = 0;
  }
  for (const note of new Set(pages.flatMap(({ notes = [] }) => notes))) reporter.note(note);
}

export function reportDropped(reporter: Reporter, dropped: DroppedPage): void {
  if (reporter.json) reporter.result(dropped, '');
  reporter.note(`${dropped.file}: page ${dropped.page} is blank, and is left out.`);
}

function reviewNote({ file, output, review }: WrittenPage, numberInOutput: number): string {
  const reasons = review.map((reason) => REVIEW_WORDS[reason]).join(' ');
  return `${file}: check page ${numberInOutput} of ${output}. ${reasons}`;
}

function parseSize(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?([kmg]?)b$/.exec(text.toLowerCase());
  if (!match || Number(match[1]) === 0)
    throw new InvalidArgumentError('Give a size with its unit, such as 2MB or 500kB.');
  return Math.floor(Number(match[1]) * 1000 ** ['', 'k', 'm', 'g'].indexOf(match[2]));
}

function parsePaper(text: string): Paper {
  const named = PAPERS.find((name) => name === text.toLowerCase());
  if (named) return named;
  const match = /^(\d+(?:\.\d+)?)x(\d+(?:\.\d+)?)(mm|cm|in)?$/.exec(text.toLowerCase());
  if (!match) throw new InvalidArgumentError(`Give one of ${PAPERS.join(', ')}, or a size such as 80x200mm.`);
  const unit = MM_PER_UNIT[match.at(3) ?? 'mm'];
  return { width: Number(match[1]) * unit, height: Number(match[2]) * unit };
}

/** The option may be repeated, as a path may hold a plus sign of its own. */
export function parseLanguages(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...(/^[\w+,]+$/.test(text) ? text.split(/[+,]/) : [text])];
}
