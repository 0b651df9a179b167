import { alphabetOf, fieldBounds, type Field, type FieldType } from '#shared/forms/fields';
import type { Reading } from '#shared/forms/reading';
import { luma } from '../../../imaging/channels';
import { hasPpOcr } from '../../../platform/readers';
import { knowsLanguage } from '../../ocr/ppocr';
import { readerFor } from '../../ocr/recognize';
import { readBarcode } from './barcode';
import type { AlignedPage } from './crop';
import { readHandwriting } from './handwriting';
import { judgePage, readMarks } from './marks';
import type { Blank } from './marks/blanks';
import type { FieldOnPage, FieldReader } from './reader';
import { readTextField } from './text';

const READERS: Record<FieldType, FieldReader> = {
  text: readWritten,
  checkbox: readMarks,
  choice: readMarks,
  barcode: readBarcode,
  // The caller saves the picture, and fills in its name.
  image: () => ({ value: '', confidence: 1 }),
};

/** Without the better reader, a field with an alphabet is read as any other, and handwriting is flagged. */
async function readWritten(place: FieldOnPage): Promise<Reading> {
  const { field, page, languages = ['eng'] } = place;
  const alphabet = alphabetOf(field);
  // The better reader has digits for everyone, but only Latin capitals.
  const isKnown = alphabet === 'digits' || languages.every(knowsLanguage);
  if (!alphabet || !isKnown || !hasPpOcr()) return readTextField(place);
  const reader = await readerFor({ languages, reader: 'ppocr' });
  return readHandwriting(reader, page, fieldBounds(field), { alphabet, languages });
}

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
