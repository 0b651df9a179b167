import { boxesOf, type Field } from '#shared/forms/fields';
import type { Box } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { cutPatch, darkestAround, INNER_SAMPLES, innerDarkness, type Patch } from './patch';

/** Boxes whose sides differ by less than this share are taken to be printed alike. */
const SAME_SIZE = 0.15;

/** How much darker than a plain one of its kind a box must be, for the template to count as marked there. */
const DARKER_THAN_TWINS = 0.06;

/** The same where the others hold other letters, which differ that much in ink by themselves. */
const DARKER_THAN_OTHERS = 0.25;

/** No printed outline or letter leaves a box this dark. */
const SOLID = 0.6;

/** Print darker than this hides a mark. If that leaves less than the share below, the palest samples serve. */
const CLEAR = 0.15;
const LEAST_CLEAR_SHARE = 0.35;

/** A checkbox or a bubble as it is before anyone marks it. */
export interface Blank {
  box: Box;
  /** The samples of its patch that print leaves clear, and how dark each is all the same. */
  samples: Uint16Array;
  darkness: Float32Array;
  /** The samples that its outline and lettering cover. */
  print: Uint16Array;
}

interface Printed {
  box: Box;
  value: string;
  patch: Patch;
  darkness: number;
}

/**
 * For each field, the blanks of its boxes; none for text and images.
 * Where the template is a filled copy, a marked box borrows the look of an unmarked one.
 */
export function findBlanks(gray: Raster, fields: readonly Field[]): Blank[][] {
  const printed = fields.map((field) =>
    (field.type === 'text' || field.type === 'image' ? [] : boxesOf(field)).map((box, index): Printed => {
      const patch = cutPatch(gray, box);
      return {
        box,
        value: field.type === 'choice' ? field.options[index].value : '',
        patch,
        darkness: innerDarkness(patch),
      };
    }),
  );
  const palestFirst = printed.flat().sort((a, b) => a.darkness - b.darkness);
  return printed.map((boxes) => boxes.map((own) => toBlank(own.box, unmarked(own, palestFirst))));
}

function unmarked(own: Printed, palestFirst: readonly Printed[]): Patch {
  const others = palestFirst.filter(({ box }) =>
    [2, 3].every((side) => Math.abs(box[side] / own.box[side] - 1) < SAME_SIZE),
  );
  const twins = others.filter(({ value }) => value === own.value);
  const plainOf = (peers: Printed[]): Printed => peers[Math.floor((peers.length - 1) / 5)];
  const [twin, other] = [plainOf(twins), plainOf(others)];
  let best = own.darkness - twin.darkness > DARKER_THAN_TWINS ? twin : own;
  if (best.darkness - other.darkness > DARKER_THAN_OTHERS) best = other;
  return best.darkness > SOLID ? new Float32Array(best.patch.length) : best.patch;
}

function toBlank(box: Box, patch: Patch): Blank {
  const inner = INNER_SAMPLES.map((at) => ({ at, darkness: darkestAround(patch, at) })).sort(
    (a, b) => a.darkness - b.darkness,
  );
  const clear = inner.filter(({ darkness }, rank) => darkness < CLEAR || rank < LEAST_CLEAR_SHARE * inner.length);
  const printed = Math.max(CLEAR, Math.max(...patch) / 2);
  return {
    box,
    samples: Uint16Array.from(clear, ({ at }) => at),
    darkness: Float32Array.from(clear, ({ at }) => patch[at]),
    print: Uint16Array.from(patch.keys()).filter((at) => patch[at] > printed),
  };
}
