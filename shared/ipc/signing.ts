import { z } from 'zod';
import { drawingSchema, markSchema, type Drawing } from '../marks/mark';
import type { Box } from '../maths/geometry';
import { action, call, id, nothing } from './call';

/** A place on a form that asks for an entry. */
export interface Blank {
  kind: 'text' | 'tick' | 'signature';
  name: string;
  /** In shares of the page. */
  box: Box;
  /** A PDF's own field that shows an entry already. */
  isFilled: boolean;
  /** Only one of the blanks of a group can be ticked. */
  group?: string;
}

export interface Signature {
  id: number;
  drawing: Drawing;
}

export const signingCalls = {
  /** As one undo step. Places are in shares of the page, and a mark takes the place of any with its id. */
  changeMarks: action(z.object({ id, put: z.array(markSchema), remove: z.array(z.string()) })),
  findBlanks: call(id).returns<Blank[]>(),
  signatures: call(nothing).returns<Signature[]>(),
  keepSignature: call(drawingSchema).returns<number>(),
  /** Leaves no trace of it but on the pages that were signed with it. Returns notes on what it could not reach. */
  eraseSignature: call(id).returns<string[]>(),
};
