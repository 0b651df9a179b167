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
}

export interface Signature {
  id: number;
  drawing: Drawing;
}

export const signingCalls = {
  /** Their places are in shares of the page. One takes the place of any mark with its id. */
  putMarks: action(z.object({ id, marks: z.array(markSchema).min(1) })),
  removeMark: action(z.object({ id, markId: z.string() })),
  findBlanks: call(id).returns<Blank[]>(),
  signatures: call(nothing).returns<Signature[]>(),
  keepSignature: call(drawingSchema).returns<number>(),
  /** Leaves no trace of it in the library, but on the pages that were signed with it. */
  eraseSignature: action(id),
};
