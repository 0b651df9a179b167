import { z } from 'zod';
import { bounds, boxCorners, overlaps, type Point } from '../maths/geometry';
import { boxSchema, quadSchema } from '../maths/geometry-schema';
import { chain, project, scaling, squareToQuad } from '../maths/homography';
import { touches } from '../text/overlap';
import type { PageText, Word } from '../text/page-text';

/** A drawing's box is this many units wide and high. */
export const DRAWING_SPAN = 10_000;

export const LONGEST_TEXT = 2000;

const level = z.int().min(0).max(255);

/** Outlines, filled by the even-odd rule. They need no font, so a page looks the same on every computer. */
export const drawingSchema = z.object({
  /** Each is x, y, x, y and so on. */
  rings: z.array(z.array(z.int())),
  /** Its box's width over its height, as it was made. */
  aspect: z.number().positive(),
  colour: z.tuple([level, level, level]).readonly(),
});
export type Drawing = z.infer<typeof drawingSchema>;

/** Where the mark's own top left, top right, bottom right and bottom left lie. */
const placed = z.object({ id: z.string().max(64), place: quadSchema });

/** What a person adds to a page. In a recipe its place is in the original's pixels, and elsewhere in shares of the page. */
export const markSchema = z.discriminatedUnion('kind', [
  placed.extend({ kind: z.enum(['wipe', 'highlight']) }),
  placed.extend({ kind: z.enum(['signature', 'tick']), drawing: drawingSchema }),
  placed.extend({
    kind: z.literal('text'),
    drawing: drawingSchema,
    text: z.string().max(LONGEST_TEXT),
    /** The words of each line, in reading order, with their boxes in shares of the mark. */
    lines: z.array(z.array(z.object({ text: z.string(), box: boxSchema })).min(1)),
  }),
]);
export type Mark = z.infer<typeof markSchema>;

/** Multiplied with the page, so that print stays black under it. */
export const HIGHLIGHT = [255, 236, 92] as const;

export function isWipe({ kind }: Mark): boolean {
  return kind === 'wipe';
}

/** For a mark that is placed in shares of the page. One that a crop has cut away stays in the recipe alone. */
export function isOnPage({ place }: Mark): boolean {
  return overlaps(bounds(place), [0, 0, 1, 1]);
}

/** Wipes first: the eraser takes away from the paper, and never from another mark. */
export function inPaintingOrder(marks: readonly Mark[]): Mark[] {
  return [...marks.filter(isWipe), ...marks.filter((mark) => !isWipe(mark))];
}

export function ringsOf({ rings }: Drawing): Point[][] {
  return rings.map((ring) => Array.from({ length: ring.length >> 1 }, (_, at) => [ring[2 * at], ring[2 * at + 1]]));
}

/** In the units of its place. */
export function outlinesOf(mark: Mark): (readonly Point[])[] {
  if (!('drawing' in mark)) return [mark.place];
  const toPlace = chain(scaling(1 / DRAWING_SPAN), squareToQuad(mark.place));
  return ringsOf(mark.drawing).map((ring) => ring.map((point) => project(toPlace, point)));
}

/** Both are in shares of the page. */
export function isWiped({ box }: Word, marks: readonly Mark[]): boolean {
  return marks.some((mark) => isWipe(mark) && touches(box, bounds(mark.place)));
}

/** The words of marks that are placed in shares of the page. */
export function typedText(marks: readonly Mark[]): PageText {
  const lines = marks.flatMap((mark) => {
    if (mark.kind !== 'text') return [];
    const toPlace = squareToQuad(mark.place);
    return mark.lines.map((line) => ({
      words: line.map(({ text, box }) => ({
        text,
        confidence: 1,
        box: bounds(boxCorners(box).map((corner) => project(toPlace, corner))),
      })),
    }));
  });
  return { lines };
}
