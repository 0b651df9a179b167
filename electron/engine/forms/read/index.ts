import type { Alignment } from '#shared/forms/alignment';
import { fieldBounds, type Field, type Reading } from '#shared/forms/fields';
import type { Quad } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { UNTOUCHED } from '#shared/recipe';
import { luma } from '../../kernels/basic';
import { renderPage } from '../../pipeline/render';
import type { Source } from '../../workspace';
import type { Blank } from './blanks';
import { atScanDetail, crop, scaleBox } from './crop';
import { judgeMarks, measureMark, type Verdict } from './marks';
import { readTextField } from './text';

/** A page laid on its template, unfiltered. It has `scale` pixels to each of the template's. */
export interface AlignedPage {
  picture: Raster;
  scale: number;
}

export async function renderAligned(
  source: Source,
  alignment: Alignment,
  redactions: Quad[] = [],
): Promise<AlignedPage> {
  const { picture } = await renderPage(source, { ...UNTOUCHED, alignment: atScanDetail(alignment), redactions });
  return { picture, scale: picture.width / alignment.size.width };
}

export function cropField({ picture, scale }: AlignedPage, field: Field): Raster {
  return crop(picture, scaleBox(fieldBounds(field), scale));
}

/** A reading for each field. An image field's value is empty: what its picture is called is for the caller to say. */
export async function readFields(
  page: AlignedPage,
  fields: readonly Field[],
  blanks: readonly Blank[][],
  languages?: readonly string[],
): Promise<Reading[]> {
  const gray = luma(page.picture);
  const verdicts = judgeMarks(
    blanks.map((boxes) => boxes.map((blank) => measureMark(gray, { ...blank, box: scaleBox(blank.box, page.scale) }))),
  );
  const readings: Reading[] = [];
  for (const [index, field] of fields.entries()) {
    if (field.type === 'text')
      readings.push(await readTextField(cropField({ ...page, picture: gray }, field), languages));
    else if (field.type === 'image') readings.push({ value: '', confidence: 1 });
    else readings.push(readMarks(field, verdicts[index]));
  }
  return readings.map(({ value, confidence }) => ({ value, confidence: Math.round(100 * confidence) / 100 }));
}

function readMarks(field: Field, verdicts: readonly Verdict[]): Reading {
  return {
    value:
      field.type === 'choice'
        ? field.options.filter((_, index) => verdicts[index].marked).map(({ value }) => value)
        : verdicts[0].marked,
    confidence: Math.min(...verdicts.map(({ confidence }) => confidence)),
  };
}
