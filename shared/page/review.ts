import { z } from 'zod';
import { quadSchema } from '../maths/geometry-schema';

/** Why a person should look at a page before throwing its paper away. Scripts read the codes; people, the words. */
export const REVIEW_WORDS = {
  'unsure-edges': 'The edges of the page are uncertain.',
  'cut-off': 'Some print may be cut off.',
  'more-items': 'The picture may hold more than this page.',
  faded: 'Some print may have been lost in cleaning.',
  blurred: 'The print is too blurred to read.',
  'too-small': 'The print is too small to read.',
  glare: 'Glare may hide some print.',
  finger: 'A finger may cover some print.',
  'fits-badly': 'Part of the page does not line up with its template.',
  'other-revision': 'This may be another revision of the form, so its answers may be a row off.',
  damaged: 'The file is damaged, and part of its picture may be missing or wrong.',
  'missing-font': 'Some text is in a font that this computer lacks, and may be missing.',
} as const;

export type ReviewReason = keyof typeof REVIEW_WORDS;

export const doubtSchema = z.object({
  reason: z.enum(Object.keys(REVIEW_WORDS) as ReviewReason[]),
  /** In the original's pixels. None if the doubt is about the page as a whole. */
  places: z.array(quadSchema),
});

/** A page's review is a list of these, with each reason at most once. */
export type Doubt = z.infer<typeof doubtSchema>;

export function isDamaged(review: readonly Doubt[]): boolean {
  return review.some(({ reason }) => reason === 'damaged');
}
