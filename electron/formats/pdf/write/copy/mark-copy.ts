import {
  decodePDFRawStream,
  PDFArray,
  PDFDict,
  PDFName,
  PDFNumber,
  PDFRawStream,
  PDFStream,
  type PDFPage,
} from 'pdf-lib';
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

/** A wipe over a field's middle and this much of it is meant for its entry. */
const WIPED_SHARE = 0.3;

/** The flags of an annotation that is not shown. */
const HIDDEN = 0b100010;

/** How a text field's drawing sets its entry apart, and what could write more, or would need the drawing's resources. */
const ENTRY = /\/Tx\s+BMC.*\bEMC\b/s;
const SHOWS_MORE = /\bBT\b|\//;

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

/** A viewer draws annotations last, so a field's tint would hide what is typed in it. One that is wiped loses its entry. */
function sinkStamps({ node, doc: { context } }: PDFPage, marked: readonly Box[], wiped: readonly Box[]): void {
  const drawn: string[] = [];
  const kept = (node.Annots()?.asArray() ?? []).filter((ref) => {
    const annotation = context.lookup(ref, PDFDict);
    const box = boxIn(annotation, 'Rect');
    if (annotation.get(key('Subtype')) !== key('Stamp') || !box || !marked.some((other) => overlaps(box, other)))
      return true;
    const isWiped = wiped.some(
      (wipe) => contains(wipe, centreOf(box)) && wipe[2] * wipe[3] >= WIPED_SHARE * box[2] * box[3],
    );
    const look = isWiped ? emptyLookOf(annotation) : lookOf(annotation, annotation.lookupMaybe(key('AS'), PDFName));
    const own = look && extentOf(look.dict);
    if (!look || !own) return false;
    look.dict.set(key('Subtype'), key('Form'));
    const [across, up] = [box[2] / own[2], box[3] / own[3]];
    const matrix = [across, 0, 0, up, box[0] - across * own[0], box[1] - up * own[1]].map((value) => value.toFixed(4));
    drawn.push(`q ${matrix.join(' ')} cm ${node.newXObject('Field', context.register(look)).asString()} Do Q`);
    return false;
  });
  node.set(key('Annots'), context.obj(kept));
  node.addContentStream(context.register(context.flateStream(drawn.join('\n'))));
}

/** The drawing that it shows in this state, unless it is hidden. */
function lookOf(annotation: PDFDict, state: PDFName | undefined): PDFStream | undefined {
  if ((annotation.lookupMaybe(key('F'), PDFNumber)?.asNumber() ?? 0) & HIDDEN) return undefined;
  const normal = annotation.lookupMaybe(key('AP'), PDFDict)?.lookup(key('N'));
  const look = normal instanceof PDFDict ? state && normal.lookup(state) : normal;
  return look instanceof PDFStream ? look : undefined;
}

/** A field's frame and tint alone. None if they cannot be told from its entry. */
function emptyLookOf(annotation: PDFDict): PDFStream | undefined {
  const look = lookOf(annotation, key('Off'));
  if (annotation.has(key('AS'))) return look;
  if (!(look instanceof PDFRawStream)) return undefined;
  const content = Buffer.from(decodePDFRawStream(look).decode()).toString('latin1');
  const frame = content.replace(ENTRY, '');
  if (frame === content || SHOWS_MORE.test(frame)) return undefined;
  const [BBox, Matrix] = ['BBox', 'Matrix'].map((name) => look.dict.get(key(name)));
  return annotation.context.flateStream(Buffer.from(frame, 'latin1'), { BBox, Matrix });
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
