import type { Quad } from './geometry';

export const DETECT_MODES = ['auto', 'ml', 'opencv', 'hybrid'] as const;
export type DetectMode = (typeof DETECT_MODES)[number];

/** Pages found with less confidence than this are marked for a look. */
export const TRUSTED_CONFIDENCE = 0.8;

export interface Detection {
  /** Null when there is no page, or the picture is a flat scan already. */
  corners: Quad | null;
  /** From 0 to 1: how sure the answer is, whether that is a quad or "leave it whole". */
  confidence: number;
  warning?: string;
}
