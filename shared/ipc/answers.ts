import { z } from 'zod';
import type { PageVersion } from '../app/library';
import type { AnswerKey } from '../forms/key';
import type { FieldValue, Reading } from '../forms/reading';
import type { Pupil } from '../forms/roster';
import type { SheetAnswers } from '../forms/rows';
import type { Sheet } from '../forms/sheets';
import { boxSchema } from '../maths/geometry-schema';
import { action, call, id } from './call';

export interface Answer extends Reading {
  /** What was read, where a person has since put the value right or confirmed it. */
  read?: FieldValue;
}

/** One copy of a form in a document, as a row of its results table. */
export interface AnswerRow extends Omit<SheetAnswers, 'template' | 'fields'> {
  /** With their numbers in the document. */
  pages: Sheet<PageVersion & { number: number }>;
  /** Of its first page. Null unless that is aligned to a template that still exists. */
  templateId: number | null;
  /** By column. Null while a page is waiting to be aligned or read. */
  answers: Record<string, Answer> | null;
}

export interface StoredKey extends AnswerKey {
  /** The pages of the document that it was taken from. */
  pageIds: number[];
}

const RESULTS = ['csv', 'json', 'questions', 'gradebook', 'marked'] as const;
export type ResultsKind = (typeof RESULTS)[number];

const value = z.union([z.string(), z.boolean(), z.array(z.string())]);

export const answerCalls = {
  listAnswers: call(id).returns<AnswerRow[]>(),
  /** Reads those pages of a document that have not been read yet. */
  readAnswers: action(id),
  /** A JPEG of part of an aligned page. The box is in the template's pixels. */
  cropAnswer: call(z.object({ pageId: id, box: boxSchema })).returns<Uint8Array>(),
  /** Values by field, as one step to undo. Null goes back to what was read. */
  correctAnswers: action(z.object({ pageId: id, values: z.array(z.tuple([z.string(), value.nullable()])) })),
  /** False if the person cancels. */
  exportAnswers: call(z.object({ documentId: id, format: z.enum(RESULTS) })).returns<boolean>(),

  getKey: call(id).returns<StoredKey | null>(),
  /** Gives what is to be said of the file. */
  openKey: call(id).returns<string[]>(),
  useAsKey: action(
    z.object({
      documentId: id,
      pageId: id,
      points: z.number().min(0),
      wrong: z.number().max(0),
      versionField: z.string().optional(),
      counted: z.array(z.string()).optional(),
    }),
  ),
  removeKey: action(id),

  getRoster: call(id).returns<Pupil[] | null>(),
  openRoster: action(id),
  removeRoster: action(id),
};
