import { boxesOf, isMarked, type Field } from '#shared/forms/fields';
import type { Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { quantile } from '#shared/maths/statistics';
import { BOX_SAMPLES, cutPatch, innerDarkness, PATCH_SIDE, boxBlurred, type Patch } from './patch';

/** Boxes whose sides differ by less than this share are taken to be printed alike. */
const SAME_SIZE = 0.15;

/** A box on the template counts as marked if it is this much darker than an empty one with the same letter. */
const DARKER_THAN_SAME_LETTER = 0.06;

/** The same against boxes with other letters, which by themselves differ that much in ink. */
const DARKER_THAN_OTHERS = 0.25;

/** A box under the first darkness has no letter in it. One over the second is filled in, whatever its letter. */
const BARE = 0.05;
const SOLID = 0.6;

/** Two blanks look the same if their darkness differs by less than this everywhere. */
const SAME_LOOK = 0.2;

/** A checkbox or a bubble as it is before anyone marks it. */
export interface Blank {
  box: Box;
  patch: Patch;
  /** The template is marked here, so the patch is another box's. */
  isBorrowed: boolean;
  /** The index of its cluster. Blanks in one cluster look the same. */
  look: number;
}

interface TemplateBox {
  box: Box;
  field: Field;
  /** Its value, among those of its field. Boxes with the same one are likely to be printed alike. */
  role: string;
  patch: Patch;
  darkness: number;
}

/** For each field, the blanks of the boxes that get marked. Each is the box's own, unless the template is a filled copy. */
export function findBlanks(gray: Raster, fields: readonly Field[]): Blank[][] {
  const byField = fields.map((field) =>
    (isMarked(field) ? boxesOf(field) : []).map((box, index): TemplateBox => {
      const patch = cutPatch(gray, box);
      const values = field.type === 'choice' ? field.options.map(({ value }) => value) : [];
      return { box, field, role: JSON.stringify([index, values]), patch, darkness: innerDarkness(patch) };
    }),
  );
  const all = byField.flat().sort((a, b) => a.darkness - b.darkness);
  const marked = new Set(byField.flatMap((boxes) => markedAmong(boxes, all)));
  const unmarked = all.filter((one) => !marked.has(one));
  const exemplars: Patch[] = [];
  return byField.map((boxes) =>
    boxes.map((own) => {
      const patch = marked.has(own) ? substituteFor(own, unmarked) : own.patch;
      return { box: own.box, patch, isBorrowed: marked.has(own), look: clusterOf(boxBlurred(patch), exemplars) };
    }),
  );
}

/** Greedy clustering: the index of the first exemplar that the patch matches. If none does, it becomes one. */
function clusterOf(patch: Patch, exemplars: Patch[]): number {
  const known = exemplars.findIndex((look) => BOX_SAMPLES.every((at) => Math.abs(look[at] - patch[at]) < SAME_LOOK));
  return known >= 0 ? known : exemplars.push(patch) - 1;
}

/** The marked boxes of one field. One as pale as the rest of its field is empty, however its like look elsewhere. */
function markedAmong(boxes: readonly TemplateBox[], palestFirst: readonly TemplateBox[]): TemplateBox[] {
  const isUnlettered = boxes.filter(({ darkness }) => darkness < BARE).length >= boxes.length / 2;
  const inField = boxes.toSorted((a, b) => a.darkness - b.darkness);
  const over = (own: TemplateBox, others: readonly TemplateBox[]): number =>
    own.darkness - typicalEmpty(others).darkness;
  const overSameRole = boxes.map((own) => over(own, withSameRole(own, palestFirst)));
  const tint = boxes.length > 1 ? Math.max(0, quantile(overSameRole, 0.4)) : 0;
  return boxes.filter((own, index) => {
    if (own.darkness > (isUnlettered ? BARE + DARKER_THAN_SAME_LETTER : SOLID)) return true;
    if (boxes.length > 1 && over(own, inField) < DARKER_THAN_SAME_LETTER) return false;
    return (
      overSameRole[index] - tint > DARKER_THAN_SAME_LETTER ||
      over(own, withSameSize(own, palestFirst)) - tint > DARKER_THAN_OTHERS
    );
  });
}

/** The nearest unmarked box that is most likely printed the same. */
function substituteFor(own: TemplateBox, unmarked: readonly TemplateBox[]): Patch {
  const peers = withSameSize(own, unmarked);
  const likeliest = [withSameRole(own, unmarked), peers.filter(({ field }) => field === own.field), peers];
  const away = ({ box }: TemplateBox): number => Math.hypot(box[0] - own.box[0], box[1] - own.box[1]);
  const nearestFirst = likeliest.find(({ length }) => length > 0)?.sort((a, b) => away(a) - away(b));
  return nearestFirst?.[0].patch ?? new Float32Array(PATCH_SIDE ** 2);
}

function withSameSize({ box }: TemplateBox, all: readonly TemplateBox[]): TemplateBox[] {
  return all.filter((other) => [2, 3].every((side) => Math.abs(other.box[side] / box[side] - 1) < SAME_SIZE));
}

function withSameRole(own: TemplateBox, all: readonly TemplateBox[]): TemplateBox[] {
  return withSameSize(own, all).filter(({ role }) => role === own.role);
}

/** A typical empty box, at the 20th percentile. The very palest may have lost some of its ink. */
function typicalEmpty(palestFirst: readonly TemplateBox[]): TemplateBox {
  return palestFirst[Math.floor((palestFirst.length - 1) / 5)];
}
