import type { Field } from '#shared/forms/fields';
import type { Reading } from '#shared/forms/reading';
import type { AlignedPage } from './crop';
import type { Verdict } from './marks/judge';

export interface FieldOnPage {
  field: Field;
  page: AlignedPage;
  /** For each box that gets marked. Those of a page are judged together. */
  verdicts: readonly Verdict[];
  languages?: readonly string[];
}

/** Reads one type of field. */
export type FieldReader = (place: FieldOnPage) => Reading | Promise<Reading>;
