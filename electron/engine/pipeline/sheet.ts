import { TRUSTED_CONFIDENCE, type Detection } from '#shared/detection';
import type { Doubt } from '#shared/review';
import { mapPrint } from '../print/map';
import { agreementWithSheet, guardOutline } from '../print/outline';
import type { Source } from '../workspace';

/** The share of every side along which the sheet map must end where the outline does, to settle a doubt about it. */
const CONFIRMED = 0.8;

export interface Sheet extends Detection {
  review: Doubt[];
}

/** What to crop to: the page that was detected, grown to hold all its print. */
export async function sheetOf(source: Source, detection: Detection): Promise<Sheet> {
  if (!detection.corners) return { ...detection, review: [] };
  const corners = await guardOutline(source, { ...detection, corners: detection.corners });
  const agreement = corners ? agreementWithSheet(await mapPrint(source, { corners, alignment: null })) : 1;
  const isSure = detection.confidence >= TRUSTED_CONFIDENCE || agreement >= CONFIRMED;
  return { ...detection, corners, review: isSure ? [] : [{ reason: 'unsure-edges', places: [] }] };
}
