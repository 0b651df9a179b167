import { PDFArray, PDFDict, PDFName, PDFNumber, PDFRef, PDFStream, type PDFPage } from 'pdf-lib';
import { isWipe, type Mark } from '#shared/marks/mark';
import {
  bounds,
  boxCorners,
  centreOf,
  contains,
  overlaps,
  rescaleQuad,
  shrinkToFit,
  type Box,
  type Point,
} from '#shared/maths/geometry';
import { paperAlong } from '../../../../imaging/bare-paper';
import type { PageToWrite } from '../../../writer';
import { inUserSpace, type Frame } from '../../frame';
import { drawMarks } from '../marks';

/** In pixels: the long side at which the paper's colour is taken. */
const PAPER_SIDE = 1000;

const key = (name: string): PDFName => PDFName.of(name);

/** Draws the page's marks on its copy, over the look of its form's fields. */
export async function markCopy(
  copy: PDFPage,
  frame: Frame,
  { marks, recipe, original, ref, info }: PageToWrite,
): Promise<void> {
  if (marks.length === 0) return;
  const boxOf = ({ place }: Mark): Box => bounds(place.map((corner) => inUserSpace(frame, corner)));
  sinkStamps(copy, marks.map(boxOf), marks.filter(isWipe).map(boxOf));
  const picture = marks.some(isWipe) ? await original.decode(ref.index, shrinkToFit(info, PAPER_SIDE)) : undefined;
  drawMarks(copy, frame, marks, (wipe) => {
    const { place } = recipe.marks.find(({ id }) => id === wipe.id) ?? wipe;
    return picture ? paperAlong(picture, bounds(rescaleQuad(place, info, { width: 1, height: 1 }))) : [];
  });
}

/** A viewer draws annotations last, so a field's tint would hide what is typed in it. One that is wiped goes. */
function sinkStamps({ node, doc: { context } }: PDFPage, marked: readonly Box[], wiped: readonly Box[]): void {
  const drawn: string[] = [];
  const kept = (node.Annots()?.asArray() ?? []).filter((ref) => {
    const annotation = context.lookup(ref, PDFDict);
    const box = boxIn(annotation, 'Rect');
    if (annotation.get(key('Subtype')) !== key('Stamp') || !box || !marked.some((other) => overlaps(box, other)))
      return true;
    const look = lookOf(annotation);
    const isWiped = wiped.some((wipe) => contains(wipe, centreOf(box)) && wipe[2] * wipe[3] >= (box[2] * box[3]) / 2);
    const form = look && context.lookup(look, PDFStream).dict;
    const own = form && extentOf(form);
    if (!look || !own || isWiped) return false;
    form.set(key('Subtype'), key('Form'));
    const [across, up] = [box[2] / own[2], box[3] / own[3]];
    const matrix = [across, 0, 0, up, box[0] - across * own[0], box[1] - up * own[1]].map((value) => value.toFixed(4));
    drawn.push(`q ${matrix.join(' ')} cm ${node.newXObject('Field', look).asString()} Do Q`);
    return false;
  });
  node.set(key('Annots'), context.obj(kept));
  node.addContentStream(context.register(context.flateStream(drawn.join('\n'))));
}

/** The drawing that it shows now, unless it is hidden. */
function lookOf(annotation: PDFDict): PDFRef | undefined {
  const HIDDEN = 0b100010;
  if ((annotation.lookupMaybe(key('F'), PDFNumber)?.asNumber() ?? 0) & HIDDEN) return undefined;
  const normal = annotation.lookupMaybe(key('AP'), PDFDict)?.get(key('N'));
  const [states, state] = [annotation.context.lookup(normal), annotation.lookupMaybe(key('AS'), PDFName)];
  const look = states instanceof PDFDict ? state && states.get(state) : normal;
  return look instanceof PDFRef && annotation.context.lookup(look) instanceof PDFStream ? look : undefined;
}

/** What a form XObject covers under its own matrix. None if that is nothing. */
function extentOf(form: PDFDict): Box | undefined {
  const box = boxIn(form, 'BBox');
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = numbersIn(form, 'Matrix');
  const extent = box && bounds(boxCorners(box).map(([x, y]): Point => [a * x + c * y + e, b * x + d * y + f]));
  return extent && extent[2] > 0 && extent[3] > 0 ? extent : undefined;
}

function boxIn(dict: PDFDict, name: string): Box | undefined {
  const sides = numbersIn(dict, name);
  return sides.length === 4
    ? bounds([
        [sides[0], sides[1]],
        [sides[2], sides[3]],
      ])
    : undefined;
}

function numbersIn(dict: PDFDict, name: string): number[] {
  const items = dict.lookupMaybe(key(name), PDFArray)?.asArray() ?? [];
  return items
    .map((item) => dict.context.lookup(item))
    .flatMap((item) => (item instanceof PDFNumber ? item.asNumber() : []));
}
