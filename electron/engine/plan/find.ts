import { longSide, middleOf } from '#shared/maths/geometry';
import { TRUSTED_CONFIDENCE, type Detection, type Findings } from '#shared/page/detection';
import type { Kind } from '#shared/page/recipe';
import { mergeDoubts, type Doubt } from '#shared/page/review';
import type { ScanOptions } from '#shared/page/scan-options';
import { searchForPage } from '../detect';
import { lookAtScene, onlyThing, type Scene } from '../detect/scene';
import { withFaintBorder } from '../detect/scene/border';
import { areSeveral, itemsOf } from '../detect/scene/items';
import { fitOutline, squaredOnGlass, type Thing } from '../detect/scene/thing';
import { holds, SMALLEST_PAGE } from '../detect/shapes';
import type { Source } from '../workspace';
import { marksLeftOut, thingsLeftOut, wordsLeftOut } from './account';
import { itemOf, sheetOf, type FoundSheet } from './sheet';

/** As a share of the picture. One thing that covers more of a flat scan is a page in its margin. */
const LARGEST_ON_LID = 0.6;

/** If the items leave out this share of the picture's text, they are parts of a page that bears it. */
const MOST_STRAY_TEXT = 0.2;

/** A picture this many times as long as it is wide is a till roll from a feeder. Squeezed square, it shows nothing. */
const LONGEST = 5;

/** Below this confidence the page model is lost, and the scene's outline is the better guess. The page is flagged. */
const LOST = 0.1;

/** What the models make of a picture, before its ink is heard. */
export interface Sighting {
  findings: Findings;
  /** None if the picture is a long strip. */
  scene?: Scene;
  /** The scene's one thing, as a second opinion on the page's outline. None where OpenCV is to find that alone. */
  thing?: Thing;
}

export async function sight(source: Source, mode: ScanOptions['mode']): Promise<Sighting> {
  const picture = await source.pixels();
  const isStrip = longSide(picture) > LONGEST * Math.min(picture.width, picture.height);
  const scene = isStrip ? undefined : await lookAtScene(picture, source.info.dpi !== null);
  const thing = scene && mode !== 'opencv' ? onlyThing(scene) : undefined;
  const findings = await searchForPage(picture, { mode, opinion: thing?.isClear ? thing : undefined });
  const { detection } = findings;
  const isLost = detection.corners && detection.confidence < LOST;
  if (!isLost || !thing?.isFourSided) return { scene, thing, findings };
  return { scene, thing, findings: { ...findings, detection: { ...detection, corners: fitOutline(picture, thing) } } };
}

/** The sheets in a picture: each of its separate things, in reading order, or else its one page. */
export async function findSheets(source: Source, { mode, items }: ScanOptions): Promise<FoundSheet[]> {
  const sighting = await sight(source, mode);
  const separate = items ? await findItems(source, sighting, items === 'always') : [];
  return separate.length > 0 ? separate : [await findPage(source, sighting)];
}

/** None if the picture is one page. Unless `isDemanded`, that includes a page with pictures or prints on it. */
export async function findItems(source: Source, sighting: Sighting, isDemanded = false): Promise<FoundSheet[]> {
  const { scene, findings } = sighting;
  const things = scene ? itemsOf(scene, source.info) : [];
  if (!scene || (isDemanded ? things.length < 2 : !maySeparate(things, scene, findings))) return [];

  const picture = await source.pixels();
  const fitted = things
    .map((thing) => fitOutline(picture, thing))
    .map((outline) => (source.info.dpi === null ? outline : squaredOnGlass(outline, picture)));
  const outlines = fitted.map((outline, at) =>
    things[at].liesApart ? outline : withFaintBorder(picture, outline, fitted.toSpliced(at, 1)),
  );
  const items: FoundSheet[] = [];
  for (const [index, thing] of things.entries())
    items.push(await itemOf(source, thing, outlines[index], outlines.toSpliced(index, 1)));

  const kept = items.flatMap(({ corners }) => (corners ? [corners] : []));
  const [words, marks] = [await wordsLeftOut(source, kept), await marksLeftOut(source, kept)];
  const isCaptioned =
    words.doubts.length > 0 &&
    (findings.fillsFrame || words.share > MOST_STRAY_TEXT || things.every(({ kind }) => kind === 'photograph'));
  // What is left out lies all around them, as the rest of a large QR code does around its three squares.
  const areFragments = marks?.some(({ places }) =>
    places.some((place) => kept.every((quad) => holds(place, middleOf(quad)))),
  );
  if ((isCaptioned || areFragments) && !isDemanded) return [];
  // Cropping to one thing is not worth a doubt.
  if (items.length === 1 && (marks?.length !== 0 || words.doubts.length > 0)) return [];
  const leftOut = [...thingsLeftOut(scene.things, kept), ...words.doubts, ...(marks ?? [])];
  return items.with(0, withDoubts(items[0], leftOut));
}

function maySeparate(things: readonly Thing[], scene: Scene, { detection }: Findings): boolean {
  if (things.length !== 1) return areSeveral(things, scene, detection);
  return !detection.corners && things[0].share > SMALLEST_PAGE && things[0].share < LARGEST_ON_LID;
}

async function findPage(source: Source, { scene, thing, findings: { detection } }: Sighting): Promise<FoundSheet> {
  const sheet = { ...(await sheetOf(source, detection, thing)), kind: scene && kindOfPage(scene, detection) };
  if (!sheet.corners) return sheet;
  const isSurePhoto = source.info.dpi === null && detection.confidence >= TRUSTED_CONFIDENCE;
  const marks = await marksLeftOut(source, [sheet.corners], isSurePhoto);
  return withDoubts(sheet, [...thingsLeftOut(scene?.things ?? [], [sheet.corners]), ...(marks ?? [])]);
}

/** A page among clutter can look like a photograph of that clutter. */
function kindOfPage(scene: Scene, { corners }: Detection): Kind {
  return scene.kind === 'photograph' && corners && !onlyThing(scene)?.isClear ? 'sheet' : scene.kind;
}

function withDoubts(sheet: FoundSheet, doubts: readonly Doubt[]): FoundSheet {
  return { ...sheet, review: mergeDoubts([...sheet.review, ...doubts]) };
}
