import { isDoubtful, TRUSTED_READING, withDoubt, type Reading } from '#shared/forms/reading';
import { boxAround } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { scaleBox } from '../crop';
import type { FieldOnPage } from '../reader';
import type { Blank } from './blanks';
import { withEmpties } from './empties';
import { judgeMarks, type Verdict } from './judge';
import { measureMark } from './measure';
import { cutPatch } from './patch';
import { doubtShiftedBlocks } from './shifted-blocks';

/** A verdict on each box of each field. The page has `scale` pixels to each of the template's. */
export function judgePage(gray: Raster, scale: number, fields: readonly Blank[][]): Verdict[][] {
  const blanks = fields.flat();
  const compared = withEmpties(
    blanks.map(({ box }) => cutPatch(gray, scaleBox(box, scale))),
    blanks,
  );
  const measures = compared.map(measureMark);
  return doubtShiftedBlocks(
    judgeMarks(fields.map(({ length }) => measures.splice(0, length))),
    fields.map((boxes) => boxAround(boxes.map(({ box }) => box))),
  );
}

export function readMarks({ field, verdicts }: FieldOnPage): Reading {
  const { confidence, doubt } = verdicts.reduce((a, b) => (b.confidence < a.confidence ? b : a));
  const value =
    field.type === 'choice'
      ? field.options.filter((_, index) => verdicts[index].marked).map((option) => option.value)
      : verdicts[0].marked;
  const takesOne = field.type === 'choice' && (field.chooseOne === true || field.partOf !== undefined);
  if (takesOne && verdicts.filter(({ marked }) => marked).length > 1)
    return withDoubt({ value, confidence }, 'double-mark');
  if (!isDoubtful({ value, confidence })) return { value, confidence };
  const options = field.type === 'choice' ? field.options : undefined;
  const unsure = options?.filter((_, at) => verdicts[at].confidence < TRUSTED_READING).map((option) => option.value);
  return { value, confidence, doubt, unsure };
}
