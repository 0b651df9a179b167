import { z } from 'zod';
import { fieldsSchema, type Field, type FieldValue, type Reading } from '../forms/fields';
import type { Size } from '../geometry';
import { boxSchema, pointSchema } from '../geometry-schema';
import type { PageVersion } from '../library';
import type { MatchReport } from '../forms/template';
import { action, call, id, ids, nothing } from './call';
import type { Preview } from './pages';

export interface TemplateSummary extends Size {
  id: number;
  name: string;
  fields: Field[];
}

export interface Answer extends Reading {
  /** What was read, where a person has since put the value right or confirmed it. */
  read?: FieldValue;
}

/** One page of a document, as a row of its results table. */
export interface AnswerRow {
  page: PageVersion;
  /** Null unless the page is aligned to a template that still exists. */
  templateId: number | null;
  /** By field name. Null while the page is waiting to be aligned or read. */
  answers: Record<string, Answer> | null;
  /** Why there are no answers. */
  reason?: string;
  warning?: string;
}

const name = z.string().trim().min(1).max(200);
const value = z.union([z.string(), z.boolean(), z.array(z.string())]);
const pairing = z.object({ pageId: id, templateId: id });

export const templateCalls = {
  listTemplates: call(nothing).returns<TemplateSummary[]>(),
  previewTemplate: call(z.object({ id, maxSide: z.int().min(16).max(8192) })).returns<Preview>(),
  /** These return the new templates' ids. */
  importTemplates: call(nothing).returns<number[]>(),
  addSampleTemplate: call(nothing).returns<number>(),
  saveAsTemplate: call(id).returns<number>(),
  renameTemplate: action(z.object({ id, name })),
  setTemplateFields: action(z.object({ id, fields: fieldsSchema })),
  deleteTemplate: action(id),
  /** False if the person cancels. */
  exportTemplate: call(id).returns<boolean>(),

  /** Which template new pages are aligned to. */
  assignTemplate: action(z.object({ documentId: id, templateId: id.nullable() })),
  /** Aligns each page to the best of the templates, and returns how many matched none. */
  alignPages: call(z.object({ ids, templateIds: ids })).returns<number>(),
  alignByPoints: action(
    pairing.extend({ points: z.array(z.object({ scan: pointSchema, template: pointSchema })).length(4) }),
  ),
  reportMatches: call(pairing).returns<MatchReport>(),

  listAnswers: call(id).returns<AnswerRow[]>(),
  /** Reads those pages of a document that have not been read yet. */
  readAnswers: action(id),
  /** A JPEG of part of an aligned page. The box is in the template's pixels. */
  cropAnswer: call(z.object({ pageId: id, box: boxSchema })).returns<Uint8Array>(),
  /** Null goes back to what was read. */
  correctAnswer: action(z.object({ pageId: id, field: z.string(), value: value.nullable() })),
  /** False if the person cancels. */
  exportAnswers: call(z.object({ documentId: id, format: z.enum(['csv', 'json']) })).returns<boolean>(),
};
