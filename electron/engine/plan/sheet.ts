import type { Quad } from '#shared/maths/geometry';
import { TRUSTED_CONFIDENCE, type Detection } from '#shared/page/detection';
import { isPaper, type Kind } from '#shared/page/recipe';
import type { Doubt } from '#shared/page/review';
import { coverage } from '../../imaging/masks';
import { agreementWithSheet, guardOutline } from '../detect/guard';
import type { Thing } from '../detect/scene/thing';
import { inkOnSheet } from '../ink/extent';
import { mapInk, type InkMap } from '../ink/map';
import type { Source } from '../workspace';

/** The least confidence at which the print map can settle a doubt about an outline. */
const PLAUSIBLE = 0.3;

/** To do so, the sheet must end along this share of every side, and print must cover this share of the map. */
const CONFIRMED = { sides: 0.8, print: 0.01 };

export interface FoundSheet extends Detection {
  review: Doubt[];
  kind?: Kind;
}

/** What to crop to: the page that was detected, grown to hold all its ink. */
export async function sheetOf(source: Source, detection: Detection, thing?: Thing): Promise<FoundSheet> {
  if (!detection.corners) return { ...detection, review: [] };
  const corners = await guardOutline(source, {
    ...detection,
    corners: detection.corners,
    cover: thing?.isClear ? thing.cover : undefined,
  });
  const isSure =
    !corners ||
    detection.confidence >= TRUSTED_CONFIDENCE ||
    (detection.confidence >= PLAUSIBLE && confirms(await mapInk(source, { corners, alignment: null })));
  return { ...detection, corners, review: isSure ? [] : [{ reason: 'unsure-edges', places: [] }] };
}

/** One of several things, grown likewise, but not onto its neighbours. */
export async function itemOf(source: Source, thing: Thing, outline: Quad, neighbours: Quad[]): Promise<FoundSheet> {
  const { kind, cover, isClear } = thing;
  const corners = isPaper(kind)
    ? await guardOutline(source, { corners: outline, confidence: 1, cover, neighbours })
    : outline;
  const isSure = isClear && corners !== null;
  const review: Doubt[] = isSure ? [] : [{ reason: 'unsure-edges', places: [] }];
  return { corners: corners ?? outline, confidence: Number(isSure), review, kind };
}

/** The sheet map tends to end where it expects an outline, so it is believed only of something that bears print. */
function confirms(map: InkMap): boolean {
  return coverage(inkOnSheet(map)) >= CONFIRMED.print && agreementWithSheet(map) >= CONFIRMED.sides;
}
