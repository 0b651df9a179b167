import { fieldBounds, MOST_FIELDS, tidy, withBoxes, type Field } from '#shared/forms/fields';
import { boxAround, boxWithin, centreOf, contains, overlaps, widened, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { findBarcodes } from '../../barcodes';
import { findBlocks } from './blocks';
import { findBubbles } from './bubbles';
import { Captions } from './captions';
import { isLegend } from './legend';
import { withUniqueNames } from './names';
import { fieldsOfBlock } from './questions';
import { openSheet } from './sheet';
import { fieldInBox, fieldInComb, fieldsOnLines, findBoxes } from './writing';

/** Cells within this many millimetres above bubbles are where the same answer is written out by hand. */
const OVER_BUBBLES = 6;

interface FindOptions {
  languages?: readonly string[];
  /** Names that other fields have already. */
  taken?: readonly string[];
}

/** Proposes a form's fields from what is printed on it, in reading order. */
export async function findFields(picture: Raster, { languages, taken = [] }: FindOptions = {}): Promise<Field[]> {
  const sheet = await openSheet(picture);
  const codes = (await findBarcodes(picture)).map(({ box }) => widened(sheet.fromPicture(box), sheet.mm));
  const isOutsideCodes = (box: Box): boolean => !codes.some((code) => contains(code, centreOf(box)));
  const families = findBubbles(sheet).map((family) => ({ ...family, boxes: family.boxes.filter(isOutsideCodes) }));
  const bubbles = families.flatMap(({ boxes }) => boxes);
  const { boxes, combs } = findBoxes(sheet, [...bubbles, ...codes]);
  const captions = new Captions(
    sheet,
    [...bubbles, ...combs.map((comb) => widened(comb, 0.6 * sheet.mm)), ...codes],
    languages,
  );
  const blocks = families.flatMap((family) => findBlocks(family, sheet, captions));

  const groups: Field[][] = codes.map((box) => [{ name: '', type: 'barcode', box }]);
  for (const block of blocks) {
    const around = { sheet, captions, blocks };
    if (!(await isLegend(block, around))) groups.push(await fieldsOfBlock(block, around));
  }
  for (const box of boxes) groups.push(await fieldInBox(box, sheet, captions));
  for (const comb of combs) {
    if (!blocks.some(({ box }) => overlaps(box, widened(comb, 0, OVER_BUBBLES * sheet.mm))))
      groups.push([await fieldInComb(comb, captions)]);
  }
  const lines = await fieldsOnLines(sheet, captions, groups.flat().map(fieldBounds));
  return withUniqueNames(inReadingOrder([...groups, ...lines.map((field) => [field])]), taken)
    .slice(0, MOST_FIELDS)
    .map((field) => withBoxes(field, (box) => tidy(boxWithin(picture, sheet.toPicture(box)))));
}

/** An XY-cut, two levels deep: bands from the top, then columns. Numbered questions are then sorted by number. */
function inReadingOrder(groups: readonly Field[][]): Field[][] {
  const placed = groups
    .filter(({ length }) => length > 0)
    .map((fields) => ({ fields, box: boxAround(fields.map(fieldBounds)) }));
  const ordered = splitAtGaps(placed, 1).flatMap((band) =>
    splitAtGaps(band, 0).flatMap((column) => column.sort((a, b) => a.box[1] - b.box[1]).map(({ fields }) => fields)),
  );
  const numberOf = ([{ name }]: Field[]): number => Number(/^q(\d+)$/.exec(name)?.[1]);
  const numbered = ordered.filter((fields) => numberOf(fields) > 0).sort((a, b) => numberOf(a) - numberOf(b));
  return ordered.map((fields) => (numberOf(fields) > 0 ? (numbered.shift() ?? fields) : fields));
}

/** Splits the items at every gap in their projection onto the axis. */
function splitAtGaps<Item extends { box: Box }>(items: readonly Item[], axis: 0 | 1): Item[][] {
  const result: Item[][] = [];
  let end = -Infinity;
  for (const item of items.toSorted((a, b) => a.box[axis] - b.box[axis])) {
    if (item.box[axis] >= end) result.push([]);
    result[result.length - 1].push(item);
    end = Math.max(end, item.box[axis] + item.box[axis + 2]);
  }
  return result;
}
