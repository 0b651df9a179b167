import { z } from 'zod';

/** The facts that have a place on a page. The currency goes with the total. */
export const FACT_KINDS = ['date', 'sender', 'total'] as const;
export type FactKind = (typeof FACT_KINDS)[number];

/** What a document is filed under. Each is what a person typed, or else what was read. */
export interface FiledFacts {
  /** As `2026-03-14`. */
  date: string | null;
  sender: string | null;
  /** As `1234.50`. */
  total: string | null;
  /** An ISO 4217 code. */
  currency: string | null;
}

export const LONGEST_TITLE = 500;
export const LONGEST_TAG = 60;

const oneLine = (longest: number): z.ZodString =>
  z
    .string()
    .overwrite((text) =>
      text
        .normalize()
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim(),
    )
    .max(longest, `That is longer than ${longest} characters.`);

export const dateSchema = z.iso.date('A date is written as 2026-03-14, and must be in the calendar.');
export const tagSchema = oneLine(LONGEST_TAG).min(1, 'A tag cannot be empty.');

/** What is not named stays. An empty fact says that the document has none, and null goes back to what was read. */
export const documentChangeSchema = z.object({
  /** Null lets the document name itself. */
  title: oneLine(LONGEST_TITLE).min(1, 'A title cannot be empty.').nullish(),
  date: z.union([z.literal(''), dateSchema], 'A date is written as 2026-03-14, and must be in the calendar.').nullish(),
  sender: oneLine(LONGEST_TITLE).nullish(),
  /** An amount as a person writes it, with its currency if that is to change. */
  total: oneLine(LONGEST_TAG).nullish(),
  tag: z.array(tagSchema).optional(),
  untag: z.array(tagSchema).optional(),
});
export type DocumentChange = z.infer<typeof documentChangeSchema>;

/** Tags and senders are the same whatever their case. */
export function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
