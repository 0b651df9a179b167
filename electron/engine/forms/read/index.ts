import type { Field, FieldType } from '#shared/forms/fields';
import type { Reading } from '#shared/forms/reading';
import { luma } from '../../../imaging/channels';
import { readBarcode } from './barcode';
import type { AlignedPage } from './crop';
import { judgePage, readMarks } from './marks';
import type { Blank } from './marks/blanks';
import type { FieldReader } from './reader';
import { readTextField } from './text';

const READERS: Record<FieldType, FieldReader> = {
  text: readTextField,
  checkbox: readMarks,
  choice: readMarks,
  barcode: readBarcode,
  // The caller saves the picture, and fills in its name.
  image: () => ({ value: '', confidence: 1 }),
};

/** A reading for each field. */
export async function readFields(
  page: AlignedPage,
  fields: readonly Field[],
  blanks: readonly Blank[][],
  languages?: readonly string[],
): Promise<Reading[]> {
  const verdicts = judgePage(luma(page.picture), page.scale, blanks);
  const readings: Reading[] = [];
  for (const [index, field] of fields.entries()) {
    const reading = await READERS[field.type]({ field, page, verdicts: verdicts[index], languages });
    readings.push({ ...reading, confidence: Math.floor(100 * reading.confidence) / 100 });
  }
  return readings;
}
