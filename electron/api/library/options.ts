import { resolve } from 'node:path';
import type { z } from 'zod';
import { countUnchecked, type DocumentSummary } from '#shared/app/library';
import { filterSchema } from '#shared/filing/filter';
import { FlatleafError } from '#shared/work/errors';
import { openSession, type Session } from '../../documents/session';
import type { Library } from '../../library/library';
import { filterDocuments } from '../../library/search';
import { defaultDataDir } from '../../platform/paths';
import type { CommonOptions } from '../options';

export interface LibraryOptions extends CommonOptions {
  /** Where the library is, if not in the app's usual place. */
  dataDir?: string;
  /** A BCP 47 tag, by default the system's. It settles a date such as 03/04/2026, and whose dollar `$` is. */
  locale?: string;
}

/** Every part that is given must hold. */
export interface DocumentFilter {
  search?: string;
  tags?: string[];
  sender?: string;
  /** The first and last day, as `2026-03-14`. */
  from?: string;
  to?: string;
}

export interface ListedDocument {
  id: number;
  title: string;
  pages: number;
  /** As `2026-03-14`. */
  date: string | null;
  sender: string | null;
  /** As `1234.50`. */
  total: string | null;
  /** An ISO 4217 code. */
  currency: string | null;
  tags: string[];
  /** How many of its pages and facts are in doubt, and have not been checked. */
  unchecked: number;
}

export function listed(document: DocumentSummary): ListedDocument {
  const { id, title, pages, date, sender, total, currency, tags } = document;
  return { id, title, pages, date, sender, total, currency, tags, unchecked: countUnchecked(document) };
}

export function dataDirOf({ dataDir }: LibraryOptions): string {
  return resolve(dataDir ?? defaultDataDir());
}

export function sessionFor(options: LibraryOptions): Promise<Session> {
  const { locale = new Intl.DateTimeFormat().resolvedOptions().locale, onWarning } = options;
  try {
    Intl.getCanonicalLocales(locale);
  } catch {
    throw new FlatleafError('usage', `"${locale}" is no locale. Give one such as en-GB or de-DE.`);
  }
  return openSession(dataDirOf(options), locale, ({ message }) => onWarning?.(message));
}

/** Refuses with the schema's own words. */
export function checked<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new FlatleafError('usage', path.length > 0 ? `${String(path[0])}: ${message}` : message);
}

/** Says how many documents a range of dates has left out for having none. */
export function documentsMatching(
  library: Library | null,
  options: DocumentFilter & LibraryOptions,
): DocumentSummary[] {
  const filter = checked(filterSchema, options);
  if (!library) return [];
  if (filter.from ?? filter.to) {
    const { length } = filterDocuments(library, { ...filter, from: undefined, to: undefined, year: null });
    if (length > 0)
      options.onWarning?.(
        `${length === 1 ? 'One document has no date, and is' : `${length} documents have no date, and are`} left out.`,
      );
  }
  return filterDocuments(library, filter);
}

export function documentsWithIds(
  library: Library | null,
  ids: readonly number[],
  options: LibraryOptions,
): DocumentSummary[] {
  return ids.map((id) => {
    const document = library?.documents.find(id);
    if (document) return document;
    throw new FlatleafError(
      'not-found',
      `${dataDirOf(options)}: there is no document ${id}. \`flatleaf list\` shows their ids.`,
    );
  });
}
