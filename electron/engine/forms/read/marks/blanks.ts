import { boxesOf, isMarked, type Field } from '#shared/forms/fields';
import type { Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { quantile } from '#shared/maths/statistics';
import { BOX_SAMPLES, cutPatch, innerDarkness, PATCH_SIDE, softened, type Patch } from './patch';

/** Boxes whose sides differ by less than this share are taken to be printed alike. */
const SAME_SIZE = 0.15;

/** How much darker than a plain one that is printed alike a box must be, for the template to count as marked there. */
const DARKER_THAN_TWINS = 0.06;

/** The same where the others hold other letters, which differ that much in ink by themselves. */
const DARKER_THAN_OTHERS = 0.25;

/** A box that is paler inside than this has no letter in it, and no print leaves one as dark as that. */
const BARE = 0.05;
const SOLID = 0.6;

/** Darkness by which two blanks may differ anywhere and still be the same print. */
const SAME_LOOK = 0.2;

/** A checkbox or a bubble as it is before anyone marks it. */
export interface Blank {
  box: Box;
  patch: Patch;
  /** The template is marked here, so the patch is another box's. */
  isBorrowed: boolean;
  /** Blanks with the same number cannot be told apart. */
  look: number;
}

interface Printed {
  box: Box;
  field: Field;
  /** Its value, among those of its field. Boxes with the same one are likely to be printed alike. */
  role: string;
  patch: Patch;
  darkness: number;
}

/** For each field, the blanks of the boxes that get marked. Each is the box's own, unless the template is a filled copy. */
export function findBlanks(gray: Raster, fields: readonly Field[]): Blank[][] {
  const printed = fields.map((field) =>
    (isMarked(field) ? boxesOf(field) : []).map((box, index): Printed => {
      const patch = cutPatch(gray, box);
      const values = field.type === 'choice' ? field.options.map(({ value }) => value) : [];
      return { box, field, role: JSON.stringify([index, values]), patch, darkness: innerDarkness(patch) };
    }),
  );
  const all = printed.flat().sort((a, b) => a.darkness - b.darkness);
  const marked = new Set(printed.flatMap((boxes) => markedAmong(boxes, all)));
  const unmarked = all.filter((one) => !marked.has(one));
  const looks: Patch[] = [];
  return printed.map((boxes) =>
    boxes.map((own) => {
      const patch = marked.has(own) ? standIn(own, unmarked) : own.patch;
      return { box: own.box, patch, isBorrowed: marked.has(own), look: lookOf(softened(patch), looks) };
    }),
  );
}

/** Which of the looks a patch has. A new one is added to them. */
function lookOf(patch: Patch, looks: Patch[]): number {
  const known = looks.findIndex((look) => BOX_SAMPLES.every((at) => Math.abs(look[at] - patch[at]) < SAME_LOOK));
  return known >= 0 ? known : looks.push(patch) - 1;
}

/** Of one field's boxes. One that is as pale as the rest of its field is printed so, however its twins look elsewhere. */
function markedAmong(boxes: readonly Printed[], palestFirst: readonly Printed[]): Printed[] {
  const isUnlettered = boxes.filter(({ darkness }) => darkness < BARE).length >= boxes.length / 2;
  const inField = boxes.toSorted((a, b) => a.darkness - b.darkness);
  const over = (own: Printed, others: readonly Printed[]): number => own.darkness - plainest(others).darkness;
  const overTwins = boxes.map((own) => over(own, twinsOf(own, palestFirst)));
  const tint = boxes.length > 1 ? Math.max(0, quantile(overTwins, 0.4)) : 0;
  return boxes.filter((own, index) => {
    if (own.darkness > (isUnlettered ? BARE + DARKER_THAN_TWINS : SOLID)) return true;
    if (boxes.length > 1 && over(own, inField) < DARKER_THAN_TWINS) return false;
    return (
      overTwins[index] - tint > DARKER_THAN_TWINS || over(own, peersOf(own, palestFirst)) - tint > DARKER_THAN_OTHERS
    );
  });
}

/** The nearest unmarked box that is most likely printed the same. */
function standIn(own: Printed, unmarked: readonly Printed[]): Patch {
  const peers = peersOf(own, unmarked);
  const likeliest = [twinsOf(own, unmarked), peers.filter(({ field }) => field === own.field), peers];
  const away = ({ box }: Printed): number => Math.hypot(box[0] - own.box[0], box[1] - own.box[1]);
  const nearestFirst = likeliest.find(({ length }) => length > 0)?.sort((a, b) => away(a) - away(b));
  return nearestFirst?.[0].patch ?? new Float32Array(PATCH_SIDE ** 2);
}

function peersOf({ box }: Printed, all: readonly Printed[]): Printed[] {
  return all.filter((other) => [2, 3].every((side) => Math.abs(other.box[side] / box[side] - 1) < SAME_SIZE));
}

function twinsOf(own: Printed, all: readonly Printed[]): Printed[] {
  return peersOf(own, all).filter(({ role }) => role === own.role);
}

/** Not the very palest, which may have lost some of its print. */
function plainest(palestFirst: readonly Printed[]): Printed {
  return palestFirst[Math.floor((palestFirst.length - 1) / 5)];
}
