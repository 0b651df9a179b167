import { z } from 'zod';
import { boxSchema } from '../maths/geometry-schema';

const side = z.number().min(1).max(5000);

/** What a person changes about one page of a book. It outlasts making the book again. */
export const adjustmentSchema = z.object({
  /** Shares of the page by which its print is moved. */
  across: z.number().min(-0.5).max(0.5),
  down: z.number().min(-0.5).max(0.5),
  zoom: z.number().min(0.5).max(2),
  /** All that lies around the print is made bare paper. */
  isTrimmed: z.boolean(),
});
export type Adjustment = z.infer<typeof adjustmentSchema>;

/** As it looks after so many quarter turns clockwise. Fewer than none turn it back. */
export function turnedAdjustment(adjustment: Adjustment, turns: number): Adjustment {
  if (turns % 4 === 0) return adjustment;
  return turnedAdjustment({ ...adjustment, across: 0 - adjustment.down, down: adjustment.across }, turns - 1);
}

export const UNADJUSTED: Adjustment = { across: 0, down: 0, zoom: 1, isTrimmed: true };

/** How a sheet is set on a book's page. Boxes are in shares of the flat, level sheet, and all is before any turn. */
export const bookPlaceSchema = z.object({
  /** In millimetres. */
  paper: z.object({ width: side, height: side }),
  /** What the page shows. It may reach beyond the sheet. */
  window: boxSchema,
  print: boxSchema,
  adjustment: adjustmentSchema,
});
export type BookPlace = z.infer<typeof bookPlaceSchema>;
