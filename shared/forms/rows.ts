import { answersOf, columnsOf, type Column } from './columns';
import type { Field } from './fields';
import type { AnswerKey } from './key';
import type { Reading } from './reading';
import type { PupilMatch } from './roster';
import { scoreSheet, type Scored } from './score';
import { missingPages, missingWords, type FormPlace, type Sheet } from './sheets';

/** One template, or several that are the pages of one form. */
export interface Form {
  /** What the table calls it. */
  name: string;
  count: number;
  columns: Column[];
}

export function formOf(name: string, pages: readonly { fields: readonly Field[] }[]): Form {
  return { name, count: pages.length, columns: columnsOf(pages.map(({ fields }) => fields)) };
}

/** A scanned page: which page of which form it is and what was read there, or why it is none. */
export interface ReadPage<Read extends Reading = Reading> {
  form?: Form;
  /** From 0. */
  index: number;
  readings?: Read[];
  reason?: string;
  warning?: string;
}

export function placeOf({ form, index }: ReadPage): FormPlace | undefined {
  return form && { form, index, count: form.count };
}

/** What a row of the table says of one copy of a form. The keys of `Scored` come with an answer key, and those of `PupilMatch` with a class list. */
export interface SheetAnswers<Read extends Reading = Reading> extends Partial<Scored & PupilMatch> {
  /** Null for a page that matched none. It has a `reason` and no fields. */
  template: string | null;
  fields: Record<string, Read | Reading>;
  reason?: string;
  warning?: string;
  /** Their numbers in the form, from 1. */
  missingPages?: number[];
}

export function sheetAnswers<Read extends Reading>(sheet: Sheet<ReadPage<Read>>, key?: AnswerKey): SheetAnswers<Read> {
  const { form, reason } = firstPage(sheet);
  if (!form) return { template: null, fields: {}, reason, ...(key && { score: null }) };
  const fields = answersOf(
    form.columns,
    sheet.map((page) => page?.readings),
  );
  const missing = missingPages(sheet);
  const scored = key && scoreSheet(key, fields);
  return {
    template: form.name,
    fields,
    warning: sheet.find((page) => page?.warning)?.warning,
    ...(missing.length > 0 && { missingPages: missing }),
    ...scored,
    ...(scored?.unscored && missing.length > 0 && { unscored: missingWords(missing) }),
  };
}

/** Every sheet has at least one. */
export function firstPage<Page>(sheet: Sheet<Page>): Page {
  return sheet.filter((page) => page !== undefined)[0];
}
