import { z } from 'zod';
import type { Visit } from '../app/library';
import { burstSchema } from '../capture/burst';
import { quadSchema } from '../maths/geometry-schema';
import { action, bytes, call, id, nothing } from './call';

/** Where new pages go: into a document, or a new one; ahead of a page, in place of one, or at the end. */
export const destinationSchema = z.object({ documentId: id.nullable(), before: id.nullish(), replace: id.nullish() });
export type Destination = z.infer<typeof destinationSchema>;

/** What new files become: one document, one for each file, or one for each page and each thing on it. */
export const groupingSchema = z.enum(['together', 'file', 'item']);
export type Grouping = z.infer<typeof groupingSchema>;

export interface Stored {
  documentId: number;
  pageIds: number[];
}

export const importCalls = {
  chooseFiles: action(destinationSchema),
  openSamples: action(nothing),
  /**
   * Stores a capture or a pasted picture, and returns its pages once they are on the disk. If the disk refuses it,
   * this returns null, and the picture is kept in `Activity.unsaved`.
   */
  addPicture: call(
    z.object({
      name: z.string().max(500),
      bytes,
      to: destinationSchema,
      corners: quadSchema.optional(),
      /** It is the camera's, and goes where the visit has got to. */
      isCapture: z.boolean().optional(),
      /** `addBurst` will follow, and the page is not planned before it. */
      awaitsBurst: z.boolean().optional(),
    }),
  ).returns<Stored | null>(),
  /** The other frames of a capture, to be fused with it. Null if there were too few. */
  addBurst: action(z.object({ pageId: id, burst: burstSchema.nullable() })),
  visit: call(nothing).returns<Visit>(),
  /** The next page of the visit begins a new document. */
  nextDocument: action(nothing),
  /** Discards the documents that were made for the visit and have no page. */
  endVisit: action(nothing),
  retryUnsaved: action(nothing),
  /** Null adds nothing. */
  answerGrouping: action(groupingSchema.nullable()),
  /** Null skips the file. */
  answerPassword: action(z.string().nullable()),
};
