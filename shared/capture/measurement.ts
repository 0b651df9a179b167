import type { Quad, Size } from '../maths/geometry';
import type { Candidate } from '../page/detection';
import type { Outcome } from '../work/outcome';
import type { SmallFrame } from './shrink-frame';

/** What a page looks like, whatever its pose and the light. Only the engine reads inside it. */
export interface Fingerprint {
  readonly corners: Quad;
  readonly ink: Uint8Array;
  readonly tone: Uint8Array;
  readonly covered: Uint8Array;
}

/** One small video frame to measure, and the earlier views to compare it with. */
export interface FrameRequest {
  frame: SmallFrame;
  /** The page when it came to rest. */
  resting?: Fingerprint;
  /** The page that was captured last. */
  taken?: Fingerprint;
}

export interface PageMeasurement {
  corners: Quad;
  confidence: number;
  /** Of the paper, from 0 to 1. */
  brightness: number;
  /** The share of the page that is burnt out. */
  glare: number;
  /** 0.25 for a smear, and from about 0.45 in focus. */
  sharpness: number;
  /** The share of the page under a hand. */
  cover: number;
  /** The share of the page that looks different from `resting`. */
  motion: number;
  /** How far the text differs from `taken`: from 1 on, it is another page. Infinite if none was taken. */
  novelty: number;
  fingerprint: Fingerprint;
}

export interface Measurement {
  frame: Size;
  page: PageMeasurement | null;
  /** The outline of each thing, where there are several. `page` then lies around them all. */
  things: readonly Quad[];
  /** There is no outline because the page overflows the frame. */
  fillsFrame: boolean;
  /** Of the whole frame, from 0 to 1. */
  brightness: number;
  candidates: readonly Candidate[];
}

/** The live process's answer to each frame. */
export type LiveMessage = Outcome<Measurement>;
