import { z } from 'zod';
import { bookPlaceSchema } from '../book/place';
import { alignmentSchema } from '../forms/alignment';
import { markSchema } from '../marks/mark';
import { quadSchema } from '../maths/geometry-schema';
import { PAGE_PAPERS } from './sheet';

export const FILTERS = ['auto', 'original', 'color', 'gray', 'bw'] as const;
export type Filter = (typeof FILTERS)[number];

const WARPERS = ['kernel', 'opencv'] as const;
export type Warper = (typeof WARPERS)[number];

/** In the order of the scene model's maps. */
export const KINDS = ['sheet', 'book', 'card', 'photograph', 'board'] as const;
export type Kind = (typeof KINDS)[number];

/** Whether a thing's ground is to go white. That of a card or a photograph is part of it. */
export function isPaper(kind: Kind): boolean {
  return kind !== 'card' && kind !== 'photograph';
}

const slider = z.number().min(-1).max(1);

/**
 * How a curved page lies in its quad: `columns × rows` nodes spread evenly from edge to edge, each with an (x, y) offset,
 * interpolated by cubic splines. Flat point p shows the quad's point p + offset(p). Both are shares of the quad before
 * any turn, so that a curve survives turning the page.
 */
const curveSchema = z
  .object({
    columns: z.int().min(2).max(64),
    rows: z.int().min(2).max(64),
    offsets: z.array(z.number().min(-1).max(1)),
  })
  .refine(({ columns, rows, offsets }) => offsets.length === 2 * columns * rows, 'needs two offsets a node');

export type Curve = z.infer<typeof curveSchema>;

/** What a person has typed over a word that was misread. */
const typedWordSchema = z.object({
  /** In the original's pixels, so that it outlasts any new geometry and any new reading. */
  place: quadSchema,
  text: z.string().regex(/\S/),
});

export type TypedWord = z.infer<typeof typedWordSchema>;

/** Every edit of a page. The page's picture is a pure function of its original and this. */
export const recipeSchema = z.object({
  version: z.literal(1),
  /** Null keeps the whole frame. */
  corners: quadSchema.nullable(),
  /** Which page of a split spread this is. Its corners outline that page alone, with one side along the gutter. */
  half: z.enum(['left', 'right']).nullable(),
  /** Which of the separate things in its picture this is, from 1. Null for a picture that is one page. */
  item: z.int().min(1).nullable().default(null),
  /** What the page is a picture of. */
  kind: z.enum(KINDS).default('sheet'),
  /** A person said so, and no model may overrule that. */
  isKindChosen: z.boolean().default(false),
  /** Takes the place of the corners, the curve, the skew and the margin. */
  alignment: alignmentSchema.nullable(),
  /** Measured for these corners: plan again when they move. */
  curve: curveSchema.nullable(),
  /** Clockwise quarter turns. */
  turns: z.int().min(0).max(3),
  /** Degrees of clockwise rotation that level the text. */
  skew: z.number().min(-45).max(45),
  /** Room added on each side, as a share of the page, where levelling or flattening would push ink off it. */
  margin: z.number().min(0).max(0.25),
  /** Measured for all of the above: it goes when they change. */
  book: bookPlaceSchema.nullable().default(null),
  /** Which code resamples the original through all of that. */
  warper: z.enum(WARPERS).default('kernel'),
  /** What the page is printed on. `auto` goes by the scan's resolution, or else by the page's shape. */
  paper: z.enum(PAGE_PAPERS).default('auto'),
  filter: z.enum(FILTERS),
  /** Fingers that hold the sheet are filled in with paper, by every filter that cleans. */
  fingers: z.boolean().default(false),
  brightness: slider,
  contrast: slider,
  sharpness: slider,
  /** What a person has written or wiped on the page. They are placed as redactions are, and lie under them. */
  marks: z.array(markSchema).default([]),
  /** In the original's pixels, so that they stay on their content when the geometry changes. */
  redactions: z.array(quadSchema),
  /** These change the page's text, and none of its pixels. */
  typedWords: z.array(typedWordSchema).default([]),
  /** Read the page from its picture, whatever text its file holds. */
  redoOcr: z.boolean().default(false),
});

export type Recipe = z.infer<typeof recipeSchema>;

/** The picture as a viewer shows it. */
export const UNTOUCHED: Recipe = {
  version: 1,
  corners: null,
  half: null,
  item: null,
  kind: 'sheet',
  isKindChosen: false,
  alignment: null,
  curve: null,
  turns: 0,
  skew: 0,
  margin: 0,
  book: null,
  warper: 'kernel',
  paper: 'auto',
  filter: 'original',
  fingers: false,
  brightness: 0,
  contrast: 0,
  sharpness: 0,
  marks: [],
  redactions: [],
  typedWords: [],
  redoOcr: false,
};
