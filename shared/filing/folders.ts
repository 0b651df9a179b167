import { z } from 'zod';
import { tagSchema } from './facts';

export const watchedFolderSchema = z.object({
  folder: z.string(),
  tags: z.array(tagSchema),
  /** Each page, and each thing on it, becomes a document. Otherwise each file does. */
  eachItem: z.boolean(),
});
export type WatchedFolder = z.infer<typeof watchedFolderSchema>;

export const mirrorSetupSchema = z.object({
  folder: z.string(),
  pattern: z.string().max(500),
  /** Another program takes the files away, so one that has gone is not written again. */
  handsOver: z.boolean(),
});
export type MirrorSetup = z.infer<typeof mirrorSetupSchema>;
