import type { Alignment } from './alignment';
import type { Field } from './fields';
import type { Point, Size } from '../geometry';

export const FEATURE_METHODS = ['orb', 'akaze', 'brisk', 'fast', 'gftt', 'mser', 'kaze'] as const;
export type FeatureMethodName = (typeof FEATURE_METHODS)[number];

export const FEATURE_CHOICES = ['auto', ...FEATURE_METHODS] as const;
export type FeatureChoice = (typeof FEATURE_CHOICES)[number];

/** One page of a picture or PDF file. */
export interface TemplatePicture {
  /** What messages call the file. */
  name: string;
  bytes: Uint8Array;
  /** From 0. */
  index: number;
}

/** A form: what it looks like, and where its answers go. */
export interface Template {
  name: string;
  picture: TemplatePicture;
  fields: Field[];
}

/** One place on the paper, in each picture's own pixels. */
export interface PointPair {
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
}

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
  matches: (PointPair & { inlier: boolean })[];
}
