import type { Box } from '../maths/geometry';

/** Below this confidence a fact is doubtful, and is shown for checking. */
export const SURE = 0.7;

/** Something that a document says of itself, and where. */
export interface Fact {
  value: string;
  /** From 0 to 1. */
  confidence: number;
  /** An index into the pages that were read. */
  page: number;
  /** In shares of the rendered page. */
  box: Box;
}

export interface Facts {
  /** As `2026-03-14`. */
  date: Fact | null;
  sender: Fact | null;
  /** As `1234.50`. A refund is negative. */
  total: Fact | null;
  /** The total's, as an ISO 4217 code: the one that is printed, or else the locale's. */
  currency: string | null;
}

export interface FactHints {
  /** A BCP 47 tag. It settles a date such as 03/04/2026, and whose dollar `$` is. */
  locale: string;
  /** Names that a person has typed, which are recognised from then on. */
  knownSenders?: readonly string[];
  /** As `2026-03-14`. A later date is doubtful. */
  today?: string;
}
