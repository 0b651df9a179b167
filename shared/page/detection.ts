import type { Quad } from '../maths/geometry';

export const DETECT_MODES = ['auto', 'ml', 'opencv', 'hybrid'] as const;
export type DetectMode = (typeof DETECT_MODES)[number];

/** Pages found with less confidence than this are marked for a look. */
export const TRUSTED_CONFIDENCE = 0.8;

export interface Detection {
  /** Null when there is no page, or the picture is a flat scan already. A corner may lie outside the picture. */
  corners: Quad | null;
  /** From 0 to 1: how sure the answer is, whether that is a quad or "leave it whole". */
  confidence: number;
  warning?: string;
}

export type Detector = 'model' | 'contour' | 'lines';

export interface Proposal {
  corners: Quad;
  detector: Detector;
}

export interface Candidate extends Proposal {
  /** For ranking one picture's candidates, and nothing else. */
  score: number;
  confidence: number;
}

/** A detection and how it came about. */
export interface Findings {
  detection: Detection;
  /** Why there are no corners: the picture is all page, rather than none. */
  fillsFrame: boolean;
  /** Best first. */
  candidates: readonly Candidate[];
}
