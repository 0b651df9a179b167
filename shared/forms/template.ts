import type { Alignment } from './alignment';
import type { Field } from './fields';
import type { Point, Size } from '../maths/geometry';

export const FEATURE_METHODS = ['orb', 'akaze', 'brisk', 'fast', 'gftt', 'mser', 'kaze', 'sift', 'star'] as const;
export type FeatureMethodName = (typeof FEATURE_METHODS)[number];

export const FEATURE_CHOICES = ['auto', ...FEATURE_METHODS] as const;
export type FeatureChoice = (typeof FEATURE_CHOICES)[number];

/** From so many filled copies on, few answers are in all of them, and a blank can be made. */
export const ENOUGH_COPIES = 3;

/** One page of a picture or PDF file. */
export interface TemplatePicture {
  /** What messages call the file. */
  name: string;
  bytes: Uint8Array;
  /** From 0. */
  index: number;
  password?: string;
}

/** A form: what it looks like, and where its answers go. */
export interface Template {
  name: string;
  picture: TemplatePicture;
  fields: Field[];
}

/** One place on the paper, in each picture's own pixels. */
export interface Correspondence {
  scan: Point;
  template: Point;
}

export interface Aligned {
  aligned: true;
  /** Which of the given templates, from 0. */
  template: number;
  alignment: Alignment;
  /** How many places tie the page to the template. */
  inliers: number;
  /** The share of the template's print that the aligned page shows in its place, from 0 to 1. */
  agreement: number;
  /** Set when the page is this form, but fits it badly enough to deserve a look. */
  warning?: string;
  /** Part of the print has moved, so any answer may have been read from the wrong row. */
  isRevised?: true;
}

export const OTHER_REVISION = 'part of its print has moved. It may be another revision of the form.';

export interface Refused {
  aligned: false;
  /** Which of the given templates came nearest, from 0. */
  nearest: number;
  reason: string;
}

export type AlignOutcome = Aligned | Refused;

/** What feature matching saw, for a person to look at. */
export interface MatchReport {
  scan: Size & { keypoints: Point[] };
  template: Size & { keypoints: Point[] };
  matches: (Correspondence & { inlier: boolean })[];
}

/** The pages of the form that a stored template belongs to, in order. Each names the page before it. */
export function pagesOfForm<Page extends { id: number; followsId: number | null }>(
  all: readonly Page[],
  page: Page,
): Page[] {
  const before = all.find(({ id }) => id === page.followsId);
  if (before) return pagesOfForm(all, before);
  const from = (first: Page): Page[] => [first, ...all.filter(({ followsId }) => followsId === first.id).flatMap(from)];
  return from(page);
}
