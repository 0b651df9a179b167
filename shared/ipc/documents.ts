import { z } from 'zod';
import type { PageSummary, SearchHit, SearchResults, TrashItem } from '../app/library';
import type { QrCode } from '../devices/phone';
import type { Box } from '../maths/geometry';
import { stackRuleSchema } from '../page/stack';
import type { PageText } from '../text/page-text';
import { action, call, id, ids, nothing } from './call';

const place = z.object({ documentId: id, before: id.nullish() });
const trashKind = z.enum(['document', 'page']);
const query = z.string().max(500);

export const documentCalls = {
  /** Since that serial, or else from nothing. As JSON for `parseChanges`, which crosses many times faster. */
  documentChanges: call(z.int().min(0).nullable()).returns<string>(),
  listPages: call(id).returns<PageSummary[]>(),
  createDocument: call(nothing).returns<number>(),
  splitDocument: call(z.object({ firstPageId: id })).returns<number>(),
  /** Returns how many documents it has become. */
  splitStack: call(z.object({ documentId: id, rule: stackRuleSchema })).returns<number>(),
  separatorCode: call(nothing).returns<QrCode>(),
  mergeDocuments: action(z.object({ from: ids, into: id })),

  movePages: action(z.object({ ids, to: place })),
  /** To the end of a document, or to a new one. Returns that document. */
  sendPages: call(z.object({ ids, documentId: id.nullable(), copy: z.boolean() })).returns<number>(),
  duplicatePages: call(ids).returns<number[]>(),
  reversePages: action(z.object({ documentId: id, ids })),
  interleavePages: action(z.object({ documentId: id, backsReversed: z.boolean() })),

  /** Both return the step's name, or null if there was none. */
  undo: call(nothing).returns<string | null>(),
  redo: call(nothing).returns<string | null>(),

  listTrash: call(nothing).returns<TrashItem[]>(),
  moveToTrash: action(z.object({ kind: trashKind, ids })),
  restoreFromTrash: action(z.object({ kind: trashKind, id })),
  emptyTrash: action(nothing),

  search: call(query).returns<SearchResults>(),
  firstHits: call(z.object({ query, documentIds: z.array(id) })).returns<SearchHit[]>(),
  /** Reads the page now, if that has not been done. */
  pageText: call(id).returns<PageText>(),
  /** In shares of the page. */
  searchMarks: call(z.object({ id, query })).returns<Box[]>(),
  /** Returns how many words were covered. */
  redactHits: call(z.object({ query, documentIds: ids })).returns<number>(),
  /** Returns whether there was any text. */
  copyText: call(ids).returns<boolean>(),
};
