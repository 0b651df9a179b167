import { z } from 'zod';
import type { Quad, Segment, Size } from '../maths/geometry';
import { boxSchema, quadSchema, sizeSchema } from '../maths/geometry-schema';
import { KINDS, recipeSchema, type Kind } from '../page/recipe';
import { PAGE_PAPERS } from '../page/sheet';
import { action, call, id, ids } from './call';

/** The parts of a recipe that change a page's tones and not its shape. */
const lookSchema = recipeSchema
  .pick({ filter: true, brightness: true, contrast: true, sharpness: true })
  // Without the recipe's defaults, which would reset them in every change that leaves them out.
  .extend({ fingers: z.boolean(), kind: z.enum(KINDS), isKindChosen: z.boolean() })
  .partial();
export type Look = z.infer<typeof lookSchema>;

/** Find the page again, keep the whole picture, or use corners that were placed on a picture of some size. */
const cropSchema = z.union([z.enum(['auto', 'none']), z.object({ corners: quadSchema, on: sizeSchema })]);
export type Crop = z.infer<typeof cropSchema>;

export interface Preview extends Size {
  jpeg: Uint8Array;
}

// Calls that measure return their notes: what the person should hear, such as a step that changed nothing.
export const pageCalls = {
  /** The page under any recipe, saved or not. */
  preview: call(z.object({ id, recipe: recipeSchema, maxSide: z.int().min(16).max(8192) })).returns<Preview>(),
  /** The kind that cleaning takes the page for, which an older recipe does not say. */
  cleanedAs: call(z.object({ id, recipe: recipeSchema })).returns<Kind>(),
  /** The original's strong straight lines, for handles to snap to. */
  findEdges: call(id).returns<Segment[]>(),
  /** From pixels of the original to shares of the page. */
  placeOnPage: call(z.object({ id, quads: z.array(quadSchema) })).returns<Quad[]>(),

  setLook: action(z.object({ ids, look: lookSchema })),
  rotatePages: action(z.object({ ids, turns: z.int().min(-3).max(3) })),
  cropPages: call(z.object({ ids, crop: cropSchema })).returns<string[]>(),
  straighten: call(z.object({ ids, deskew: z.boolean().optional(), dewarp: z.boolean().optional() })).returns<
    string[]
  >(),
  splitSpreads: call(ids).returns<string[]>(),
  /** Every page of a document that was found to be an open book, as one undo step. */
  splitAllSpreads: call(id).returns<string[]>(),
  separateItems: call(id).returns<string[]>(),
  /** The new page follows this one. */
  addItem: action(id),
  joinItems: action(id),
  setPaper: action(z.object({ ids, paper: z.enum(PAGE_PAPERS) })),
  markChecked: action(ids),

  /** The box is in shares of the page. */
  addRedaction: action(z.object({ id, box: boxSchema })),
  removeRedaction: action(z.object({ id, index: z.int().min(0) })),
  /** Erases what lies under the redactions from the stored originals. */
  makeRedactionsPermanent: action(ids),
};
