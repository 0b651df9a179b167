import { z } from 'zod';
import { bounds, boxCorners, type Box } from '../geometry';

/** Cells read with less confidence than this are marked for a look. */
export const TRUSTED_READING = 0.7;

/** Many times what one sheet of paper holds. */
export const MOST_FIELDS = 2000;
export const MOST_OPTIONS = 200;
const LONGEST_NAME = 200;

const BOX_SHAPE = 'must be four numbers: [x, y, width, height]';
const position = z.number(BOX_SHAPE);
const length = z.number(BOX_SHAPE).min(1, 'must be at least one pixel wide and high');
const box = z.tuple([position, position, length, length], BOX_SHAPE).readonly();

const label = z
  .string('must be text in quotes')
  .max(LONGEST_NAME, `must be at most ${LONGEST_NAME} characters long`)
  .regex(/\S/, 'must not be empty');

const optionSchema = z.strictObject({ value: label, box }, 'must be an object with a "value" and a "box"');

const fieldSchema = z.discriminatedUnion(
  'type',
  [
    z.strictObject({ name: label, type: z.enum(['text', 'checkbox', 'image']), box }),
    z.strictObject({
      name: label,
      type: z.literal('choice'),
      options: z
        .array(optionSchema, 'must be a list of options')
        .min(1, 'must hold at least one option')
        .max(MOST_OPTIONS, `must hold at most ${MOST_OPTIONS} options`)
        .superRefine(unique('value', 'is used by another option of this field')),
    }),
  ],
  {
    error: ({ input }) =>
      input instanceof Object ? 'must be "text", "checkbox", "choice" or "image"' : 'must be an object',
  },
);

export const fieldsSchema = z
  .array(fieldSchema, 'must be a list of fields')
  .max(MOST_FIELDS, `must hold at most ${MOST_FIELDS} fields`)
  .superRefine(unique('name', 'is used by another field'));

function unique<Key extends string>(
  key: Key,
  message: string,
): (items: Record<Key, string>[], context: z.RefinementCtx) => void {
  return (items, context) => {
    const seen = new Set<string>();
    items.forEach((item, index) => {
      if (seen.has(item[key])) context.addIssue({ code: 'custom', path: [index, key], message });
      seen.add(item[key]);
    });
  };
}

/** A place on a template where an answer goes. Boxes are in the pixels of the template's picture. */
export type Field = z.infer<typeof fieldSchema>;
export type FieldType = Field['type'];

/** A string for text, a boolean for a checkbox, and the marked values in order for a choice. */
export type FieldValue = string | boolean | string[];

export interface Reading {
  value: FieldValue;
  /** From 0 to 1. */
  confidence: number;
  /** A redaction lies on the field, so it has no value, whatever its type. */
  redacted?: true;
}

export const REDACTED: Reading = { value: '', confidence: 0, redacted: true };

export function isDoubtful({ confidence, redacted }: Reading): boolean {
  return confidence < TRUSTED_READING && !redacted;
}

export function boxesOf(field: Field): Box[] {
  return field.type === 'choice' ? field.options.map((option) => option.box) : [field.box];
}

export function fieldBounds(field: Field): Box {
  return bounds(boxesOf(field).flatMap(boxCorners));
}

/** A value as one cell of a table. */
export function valueText(value: FieldValue): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return typeof value === 'string' ? value : value.join('; ');
}
