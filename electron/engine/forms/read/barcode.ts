import { fieldBounds } from '#shared/forms/fields';
import { UNREADABLE, withDoubt, type Reading } from '#shared/forms/reading';
import { widened } from '#shared/maths/geometry';
import { findBarcodes } from '../../barcodes';
import { cropAligned } from './crop';
import type { FieldOnPage } from './reader';

/** The margin, as a share of the box's long side. A code needs a quiet zone, and a sticker is seldom quite in place. */
const MARGIN = 0.15;

export async function readBarcode({ field, page }: FieldOnPage): Promise<Reading> {
  const box = fieldBounds(field);
  const codes = await findBarcodes(cropAligned(page, widened(box, MARGIN * Math.max(box[2], box[3]))));
  const texts = [...new Set(codes.map(({ text }) => text))];
  if (texts.length === 0) return UNREADABLE;
  const reading = { value: texts.join('\n'), confidence: 1 };
  return texts.length > 1 ? withDoubt(reading, 'double-mark') : reading;
}
