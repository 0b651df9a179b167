import { z } from 'zod';
import type { DocumentSummary } from '../app/library';
import { dateSchema, isSameName } from './facts';

/** Every part that is given must hold. */
export const filterSchema = z.object({
  /** Words, which only the library can look for. */
  search: z.string().max(500).optional(),
  /** Null stands for the documents that have no date. */
  year: z.int().nullish(),
  from: dateSchema.optional(),
  to: dateSchema.optional(),
  /** Null stands for the documents that have no tag. */
  tags: z.array(z.string()).nullish(),
  sender: z.string().optional(),
  lacksTotal: z.literal(true).optional(),
  /** Milliseconds since 1970. */
  addedSince: z.number().optional(),
});
export type Filter = z.infer<typeof filterSchema>;

export function yearOf({ date }: Pick<DocumentSummary, 'date'>): number | null {
  return date === null ? null : Number(date.slice(0, 4));
}

/** All but the search. */
export function passes(document: DocumentSummary, filter: Filter): boolean {
  const { year, from, to, tags, sender, lacksTotal, addedSince = 0 } = filter;
  const { date } = document;
  const hasTag = (tag: string): boolean => document.tags.some((own) => isSameName(own, tag));
  return (
    document.createdAt >= addedSince &&
    (year === undefined || year === yearOf(document)) &&
    (from === undefined || (date !== null && date >= from)) &&
    (to === undefined || (date !== null && date <= to)) &&
    (tags === null ? document.tags.length === 0 : (tags?.every(hasTag) ?? true)) &&
    (!lacksTotal || document.total === null) &&
    (sender === undefined || isSameName(document.sender ?? '', sender))
  );
}
