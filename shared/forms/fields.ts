import { z } from 'zod';
import { boxAround, centreOf, contains, type Box } from '../maths/geometry';

/**
 * Every type of field, with the kind of answer that it gives. Tables, keys and the answer editor go by the kind alone.
 * The type checker asks for a new type's reader and its label.
 */
const ANSWER_KINDS = {
  text: 'text',
  checkbox: 'tick',
  choice: 'options',
  image: 'picture',
  barcode: 'text',
} as const;

export type FieldType = keyof typeof ANSWER_KINDS;
export type AnswerKind = (typeof ANSWER_KINDS)[FieldType];

const FIELD_TYPES = Object.keys(ANSWER_KINDS) as FieldType[];

/** What alone may be written in a text field, which lets handwriting be read there. */
export const ALPHABETS = ['digits', 'capitals'] as const;
export type Alphabet = (typeof ALPHABETS)[number];

/** Many times what one sheet of paper holds. */
export const MOST_FIELDS = 2000;
export const MOST_OPTIONS = 200;
export const LONGEST_NAME = 200;

const BOX_SHAPE = 'must be four numbers: [x, y, width, height]';
const position = z.number(BOX_SHAPE);
const length = z.number(BOX_SHAPE).min(1, 'must be at least one pixel wide and high');
const box = z.tuple([position, position, length, length], BOX_SHAPE).readonly();

const label = z
  .string('must be text in quotes')
  .max(LONGEST_NAME, `must be at most ${LONGEST_NAME} characters long`)
  .regex(/\S/, 'must not be empty');

const optionSchema = z.strictObject({ value: label, box }, 'must be an object with a "value" and a "box"');

// `Field` is written out, and not inferred from this, so that the API's types need no zod.
const fieldSchema: z.ZodType<Field> = z.discriminatedUnion(
  'type',
  [
    z.strictObject({ name: label, type: z.enum(FIELD_TYPES).exclude(['text', 'choice']), box }),
    z.strictObject({
      name: label,
      type: z.literal('text'),
      box,
      alphabet: z.enum(ALPHABETS, `must be "${ALPHABETS.join('" or "')}"`).optional(),
    }),
    z.strictObject({
      name: label,
      type: z.literal('choice'),
      options: z
        .array(optionSchema, 'must be a list of options')
        .min(1, 'must hold at least one option')
        .max(MOST_OPTIONS, `must hold at most ${MOST_OPTIONS} options`)
        .superRefine(unique('value', 'is used by another option of this field')),
      /** A second mark is a mistake. */
      chooseOne: z.boolean('must be true or false').optional(),
      /** The name of a value of which this gives one digit or letter, such as a candidate's number. */
      partOf: label.optional(),
    }),
  ],
  {
    error: ({ input }) =>
      input instanceof Object ? `must be one of "${FIELD_TYPES.join('", "')}"` : 'must be an object',
  },
);

export const fieldsSchema = z
  .array(fieldSchema, 'must be a list of fields')
  .max(MOST_FIELDS, `must hold at most ${MOST_FIELDS} fields`)
  .superRefine(unique('name', 'is used by another field'))
  .superRefine((fields, context) => {
    const names = new Set(fields.map(({ name }) => name));
    const index = fields.findIndex((field) => names.has(wholeOf(field) ?? ''));
    if (index >= 0) context.addIssue({ code: 'custom', path: [index, 'partOf'], message: 'is used by another field' });
  });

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
export type Field =
  | { name: string; type: Exclude<FieldType, 'choice'>; box: Box; alphabet?: Alphabet }
  | { name: string; type: 'choice'; options: { value: string; box: Box }[]; chooseOne?: boolean; partOf?: string };
export type Choice = Field & { type: 'choice' };

export function answerKind({ type }: Field): AnswerKind {
  return ANSWER_KINDS[type];
}

/** Whether it is answered by marking its boxes, rather than by writing or sticking something in one. */
export function isMarked(field: Field): boolean {
  return answerKind(field) === 'tick' || answerKind(field) === 'options';
}

export function alphabetOf(field: Field): Alphabet | undefined {
  return field.type === 'text' ? field.alphabet : undefined;
}

/** The name of the value that this field is one column of. */
export function wholeOf(field: Field): string | undefined {
  return field.type === 'choice' ? field.partOf : undefined;
}

/** Those of the fields, and of the values that they spell. */
export function namesOf(fields: readonly Field[]): string[] {
  return fields.flatMap((field) => [field.name, wholeOf(field) ?? []]).flat();
}

export function boxesOf(field: Field): Box[] {
  return field.type === 'choice' ? field.options.map((option) => option.box) : [field.box];
}

export function withBoxes(field: Field, move: (box: Box) => Box): Field {
  if (field.type !== 'choice') return { ...field, box: move(field.box) };
  return { ...field, options: field.options.map(({ value, box }) => ({ value, box: move(box) })) };
}

export function fieldBounds(field: Field): Box {
  return boxAround(boxesOf(field));
}

/** Those of the proposed fields that take neither the place nor the name of one that is there. */
export function clearOf(present: readonly Field[], proposed: readonly Field[]): Field[] {
  const [names, boxes] = [new Set(namesOf(present)), present.flatMap(boxesOf)];
  const isFree = (box: Box): boolean =>
    !boxes.some((other) => contains(other, centreOf(box)) || contains(box, centreOf(other)));
  return proposed
    .filter((field) => !namesOf([field]).some((name) => names.has(name)) && boxesOf(field).every(isFree))
    .slice(0, MOST_FIELDS - present.length);
}

/** To a tenth of a pixel, so that a template's file stays readable. */
export function tidy(box: Box): Box {
  const [x, y, width, height] = box.map((number) => Math.round(number * 10) / 10);
  return [x, y, width, height];
}
