import { z } from 'zod';
import { fieldsSchema, type Field } from '../forms/fields';
import type { MatchReport } from '../forms/template';
import type { Size } from '../maths/geometry';
import { pointSchema } from '../maths/geometry-schema';
import { action, call, id, ids, nothing } from './call';
import type { Preview } from './pages';

export interface TemplateSummary extends Size {
  id: number;
  name: string;
  fields: Field[];
  /** The page before it, in a form of several. */
  followsId: number | null;
}

const name = z.string().trim().min(1).max(200);
const pairing = z.object({ pageId: id, templateId: id });

export const templateCalls = {
  listTemplates: call(nothing).returns<TemplateSummary[]>(),
  previewTemplate: call(z.object({ id, maxSide: z.int().min(16).max(8192) })).returns<Preview>(),
  /** These return the new templates' ids. */
  importTemplates: call(nothing).returns<number[]>(),
  addSampleTemplate: call(nothing).returns<number>(),
  /** Several pages are copies of one form, and are made into a blank. */
  saveAsTemplate: call(ids).returns<number>(),
  renameTemplate: action(z.object({ id, name })),
  setTemplateFields: action(z.object({ id, fields: fieldsSchema })),
  /** Fields for the print that has none yet. They are not saved. */
  proposeFields: call(id).returns<Field[]>(),
  setTemplateFollows: action(z.object({ id, followsId: id.nullable() })),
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
};
