import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { numberPages } from '#shared/book/numbering';
import { needsText, type ExportOptions } from '#shared/files/export-options';
import { isPaged } from '#shared/files/formats';
import { lostParts } from '#shared/files/lost-parts';
import type { Quad, Size } from '#shared/maths/geometry';
import type { PageRef } from '#shared/page/original';
import type { Kind, Recipe } from '#shared/page/recipe';
import { mergeDoubts, OTHER_LANGUAGE, type Doubt, type ReviewReason } from '#shared/page/review';
import { preload, startBinder } from '../formats';
import type { Binder, EncodedPage, Encoding, PageExtras } from '../formats/writer';
import { checkReading } from '../platform/readers';
import { Staging, type OverwriteRules } from '../platform/staging';
import { outputNamer, type Origin } from './naming';

export interface OutputTarget extends OverwriteRules {
  /** A path, which may hold `{name}`, `{n}` and `{date}`. */
  output: string;
  /** Gives a numeric suffix to a name that exists, where it would otherwise be refused. */
  keepBoth?: boolean;
  signal?: AbortSignal;
}

export interface ReadyPage extends EncodedPage {
  source: PageRef;
  origin: Origin;
  review: readonly Doubt[];
  recipe?: Recipe;
}

export interface WrittenPage extends Size {
  /** The input, and the page's number in it from 1. */
  file: string;
  page: number;
  /** Which of several things in that picture this is, from 1. */
  item?: number;
  /** The page's outline in that picture, as it was cut. Null for the whole picture. */
  corners?: Quad | null;
  kind?: Kind;
  output: string;
  /** Where pages are combined: the page of the output that this one lies on, from 1. */
  sheet?: number;
  /** Why the page may not show all that is on the paper. Empty when all is well. */
  review: ReviewReason[];
  /** On the first page of a file: what the file does not keep of the PDFs that went into it, and where a book's numbers break. */
  notes?: string[];
}

/** What the workers are told. Refuses a missing language or reader before any work is done. */
export function encodingOf(options: ExportOptions): Encoding {
  const { format, quality, paper, ocr, languages, onlyLanguages, reader, redoOcr, pdfa, combine } = options;
  if (ocr || needsText({ format, ocr })) checkReading(options);
  // Pages that share a sheet are each made at their own size.
  return { format, quality, paper: combine ? 'auto' : paper, ocr, languages, onlyLanguages, reader, redoOcr, pdfa };
}

/** Refuses a file that may not be replaced now, rather than after the pages ahead of it have been made. */
export async function checkOutputs(origins: Origin[], options: ExportOptions, target: OutputTarget): Promise<void> {
  const staging = new Staging(target);
  for (const path of new Set(origins.map(namer(options, target)))) await staging.check(path);
}

/** Writes all of the pages into their files, or leaves no file at all. */
export async function writePages(
  pages: AsyncIterable<ReadyPage>,
  options: ExportOptions,
  target: OutputTarget,
): Promise<WrittenPage[]> {
  preload(options.format, 'bind');
  await using staging = new Staging(target);
  const pathFor = namer(options, target);
  const written: WrittenPage[] = [];
  let binder: Binder | undefined;
  const inFile: PageExtras[] = [];
  const finishFile = async (): Promise<void> => {
    const [first, notes] = [written.length - inFile.length, notesOn(inFile.splice(0), options)];
    if (notes.length > 0) written[first].notes = notes;
    await binder?.finish();
    const sheets = binder?.sheetNumbers?.() ?? [];
    sheets.forEach((sheet, index) => (written[written.length - sheets.length + index].sheet = sheet));
  };
  for await (const page of pages) {
    const { source, origin, bytes, width, height, review, recipe, isOtherLanguage, parts, folios } = page;
    const output = pathFor(origin);
    if (!binder || output !== written.at(-1)?.output) {
      await finishFile();
      binder = await startBinder(await staging.start(output), {
        ...options,
        title: titleOf(output, options),
      });
    }
    await binder.add(bytes, page);
    inFile.push({ parts, folios });
    const reasons = mergeDoubts(isOtherLanguage ? [...review, OTHER_LANGUAGE] : review).map(({ reason }) => reason);
    written.push({
      file: source.name,
      page: source.index + 1,
      ...(recipe?.item && { item: recipe.item }),
      ...(recipe && { corners: recipe.corners, kind: recipe.kind }),
      output,
      width,
      height,
      review: reasons,
    });
  }
  await finishFile();
  target.signal?.throwIfAborted();
  await staging.commit();
  return written;
}

function notesOn(pages: readonly PageExtras[], options: ExportOptions): string[] {
  const { breaks } = numberPages(pages.map(({ folios = [] }) => folios));
  const lost = lostParts(
    pages.map(({ parts }) => parts),
    options,
  );
  return [...lost, ...breaks.map(({ at, text }) => `Page ${at + 1}: ${text}`)];
}

export function titleOf(output: string, { title }: ExportOptions): string {
  return title ?? parse(output).name;
}

export function namer({ format }: ExportOptions, { output, keepBoth }: OutputTarget): (origin: Origin) => string {
  return outputNamer(output, { filePerPage: !isPaged(format), isTaken: keepBoth ? existsSync : undefined });
}
