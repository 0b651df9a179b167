import { z } from 'zod';
import { quadSchema } from '../maths/geometry-schema';

/** Why to look at a page before throwing its paper away. Scripts read the code, and the label fits under a thumbnail. */
// prettier-ignore
export const REVIEW_REASONS = {
  'unsure-edges': { label: 'Check edges', words: 'The edges of the page are uncertain.' },
  'cut-off': { label: 'Print cut off?', words: 'Some print may be cut off.' },
  'more-items': { label: 'More items?', words: 'The picture may hold more than this page.' },
  faded: { label: 'Print lost?', words: 'Some print may have been lost in cleaning.' },
  blurred: { label: 'Blurred', words: 'The print is too blurred to read.' },
  'too-small': { label: 'Tiny print', words: 'The print is too small to read.' },
  glare: { label: 'Glare', words: 'Glare may hide some print.' },
  finger: { label: 'Finger?', words: 'A finger may cover some print.' },
  'fits-badly': { label: 'Fits badly', words: 'Part of the page does not line up with its template.' },
  'other-revision': { label: 'Other revision?', words: 'This may be another revision of the form, so its answers may be a row off.' },
  damaged: { label: 'Damaged file', words: 'The file is damaged, and part of its picture may be missing or wrong.' },
  'other-language': { label: 'Other language?', words: 'The text may be wrong, as it seems to be in a language that is not on.' },
  'missing-font': { label: 'Font missing', words: 'Some text is in a font that this computer lacks, and may be missing.' },
} as const;

export type ReviewReason = keyof typeof REVIEW_REASONS;

export const REVIEW_WORDS = Object.fromEntries(
  Object.entries(REVIEW_REASONS).map(([reason, { words }]) => [reason, words]),
) as Readonly<Record<ReviewReason, string>>;

export const doubtSchema = z.object({
  reason: z.enum(Object.keys(REVIEW_REASONS) as ReviewReason[]),
  /** In the original's pixels. None if the doubt is about the page as a whole. */
  places: z.array(quadSchema),
});

/** A page's review is a list of these, with each reason at most once. */
export type Doubt = z.infer<typeof doubtSchema>;

export const OTHER_LANGUAGE: Doubt = { reason: 'other-language', places: [] };

export function isDamaged(review: readonly Doubt[]): boolean {
  return review.some(({ reason }) => reason === 'damaged');
}

/** With each reason once, and all of its places. */
export function mergeDoubts(doubts: readonly Doubt[]): Doubt[] {
  return [...new Set(doubts.map(({ reason }) => reason))].map((reason) => ({
    reason,
    places: doubts.flatMap((doubt) => (doubt.reason === reason ? doubt.places : [])),
  }));
}
