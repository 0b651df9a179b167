import { SURE, type Facts } from '#shared/facts/fact';
import { PAGES_WITH_FACTS, readFacts } from '#shared/facts/index';
import { languageTag } from '#shared/text/languages';
import { FlatleafError } from '#shared/work/errors';
import { csvText } from '../formats/spreadsheet/csv';
import { Staging } from '../platform/staging';
import { fileEngine, listPages, type InputOptions } from './inputs';
import { readPages, type ReadPage } from './read-pages';
import type { ReadingChoices } from './reading-options';

const FACTS = ['date', 'sender', 'total'] as const;

export interface ReadRequest extends InputOptions, ReadingChoices {
  /** A BCP 47 tag, by default the system's. It settles a date such as 03/04/2026, and whose dollar `$` is. */
  locale?: string;
  /** A `.csv` file with a line for each input. */
  output?: string;
  /** Replace an output that exists. An input is never replaced. */
  force?: boolean;
}

/** Under a confidence of 0.7 a value is doubtful. One that was not found is null, with a confidence of 0. */
export type FoundFact = NonNullable<Facts['date']> | { value: null; confidence: 0 };

export interface ReadDocument extends Record<(typeof FACTS)[number], FoundFact> {
  file: string;
  /** A BCP 47 tag, such as `de`. */
  language: string | null;
  currency: string | null;
  /** Why its facts need a look, beyond their confidence. */
  warning?: string;
}

/** The date, sender and total of each input. A fact's `page` counts from 1. */
export async function read(inputs: readonly string[], request: ReadRequest = {}): Promise<ReadDocument[]> {
  const { output, force, signal } = request;
  const locale = checkedLocale(request.locale);
  if (output !== undefined && !/\.csv$/i.test(output))
    throw new FlatleafError('usage', `${output}: the output's name must end in .csv.`);

  using engine = fileEngine();
  const pages = (await listPages(engine, inputs, request)).filter(({ source }) => source.index < PAGES_WITH_FACTS);
  await using staging = new Staging({ force, inputs: pages.map(({ source }) => source.key) });
  if (output !== undefined) await staging.check(output);

  const files = new Map<unknown, ReadPage[]>();
  for await (const page of readPages(engine, pages, request))
    files.set(page.origin.id, [...(files.get(page.origin.id) ?? []), page]);
  const documents = Array.from(files.values(), (own) => documentOf(own, locale));

  if (output !== undefined) await staging.write(output, tableText(documents));
  signal?.throwIfAborted();
  await staging.commit();
  return documents;
}

export function doubtfulFacts(document: ReadDocument): string[] {
  return FACTS.filter((name) => document[name].value !== null && document[name].confidence < SURE);
}

function checkedLocale(locale = new Intl.DateTimeFormat().resolvedOptions().locale): string {
  try {
    return new Intl.Locale(locale.replaceAll('_', '-')).toString();
  } catch {
    throw new FlatleafError('usage', `"${locale}" is not a locale. Give one such as de-DE.`);
  }
}

function documentOf(pages: readonly ReadPage[], locale: string): ReadDocument {
  const [{ source, text }] = pages;
  const facts = readFacts(
    pages.map((page) => page.text),
    { locale },
  );
  const [date, sender, total] = FACTS.map((name): FoundFact => {
    const fact = facts[name];
    return fact ? { ...fact, page: fact.page + 1 } : { value: null, confidence: 0 };
  });
  const language = text.language ? languageTag(text.language) : null;
  return { file: source.name, language, currency: facts.currency, date, sender, total, warning: warningOf(pages) };
}

function warningOf(pages: readonly ReadPage[]): string | undefined {
  if (pages.some(({ recipe }) => recipe.item !== null))
    return 'it shows several things, whose facts may be mixed. Scan it into a file for each first.';
  return pages[0].text.otherLanguage ? 'it is in a language that is not installed.' : undefined;
}

function tableText(documents: readonly ReadDocument[]): string {
  const rows = documents.map((document) => {
    const doubtful = doubtfulFacts(document);
    const notes = [doubtful.length > 0 && `Check: ${doubtful.join(', ')}`, document.warning];
    const values = [...FACTS.map((name) => document[name].value), document.currency, document.language];
    return [document.file, ...values.map((value) => value ?? ''), notes.filter(Boolean).join('; ')];
  });
  return csvText([['file', ...FACTS, 'currency', 'language', 'review'], ...rows], { keepsNegatives: true });
}
