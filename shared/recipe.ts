import { z } from 'zod';
import { alignmentSchema } from './alignment';
import { quadSchema } from './geometry-schema';

export const FILTERS = ['auto', 'original', 'color', 'gray', 'bw'] as const;
export type Filter = (typeof FILTERS)[number];

const slider = z.number().min(-1).max(1);

/** Every edit of a page. The page's picture is a pure function of its original and this. */
export const recipeSchema = z.object({
  version: z.literal(1),
  /** Null keeps the whole frame. */
  corners: quadSchema.nullable(),
  /** Takes the place of the corners and of every measured correction. */
  alignment: alignmentSchema.nullable(),
  /** Clockwise quarter turns. */
  turns: z.int().min(0).max(3),
  /** Degrees of clockwise rotation that level the text. */
  skew: z.number().min(-45).max(45),
  filter: z.enum(FILTERS),
  brightness: slider,
  contrast: slider,
  sharpness: slider,
  /** In the original's pixels, so that they stay on their content when the geometry changes. */
  redactions: z.array(quadSchema),
});

export type Recipe = z.infer<typeof recipeSchema>;

/** The picture as a viewer shows it. */
export const UNTOUCHED: Recipe = {
  version: 1,
  corners: null,
  alignment: null,
  turns: 0,
  skew: 0,
  filter: 'original',
  brightness: 0,
  contrast: 0,
  sharpness: 0,
  redactions: [],
};
