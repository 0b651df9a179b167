import type { Column } from '#shared/forms/columns';
import { answerKind, type Choice } from '#shared/forms/fields';
import { comparable } from '#shared/forms/key';
import type { FieldValue } from '#shared/forms/reading';

// What people type in the cells of an answer key.

export class KeyMistake extends Error {}

/** Spreadsheets write TRUE and FALSE in their own language. */
const TICKED = /^(true|yes|y|x|1|on|ticked|checked|✓|✔|wahr|ja|vrai|oui|verdadero|s[iíì]|vero|verdadeiro|sim|waar)$/;
const UNTICKED = /^(false|no|n|0|off|unticked|unchecked|falsch|nein|faux|non|falso|não|onwaar|nee)$/;

const UNIT = /(?<=\d ?)(p|pts?|points?|marks?|mks?|pkt|punkte?|puntos?)\.?(?=\)?$)/;

/** Every answer that counts as right. `|` parts them. */
export function answersIn(text: string, { name, fields: [field], isJoined }: Column): FieldValue[] {
  if (answerKind(field) === 'picture') throw new KeyMistake(`"${name}" is a picture, which cannot be marked.`);
  const whole = field.type === 'choice' && !isJoined && optionCalled(text, field);
  if (whole) return [[whole]];
  return text.split(field.type === 'choice' ? /\||\/| or /i : '|').map((part) => {
    if (part.trim() === '') throw new KeyMistake(`"${name}" has no answer. Give one, or delete the line.`);
    if (field.type === 'choice' && !isJoined) return optionsIn(part, field);
    return answerKind(field) === 'tick' ? tickIn(part) : part.trim();
  });
}

function tickIn(text: string): boolean {
  if (TICKED.test(comparable(text))) return true;
  if (UNTICKED.test(comparable(text))) return false;
  throw new KeyMistake(`"${text}" is no answer for a checkbox. Write TRUE or FALSE.`);
}

/** The options that must all be marked: "A; C", "A, C", "A C" or "AC". */
function optionsIn(text: string, field: Choice): string[] {
  const readings = [[text], text.split(';'), text.split(/[;,+&\s]+/), Array.from(text.replace(/\s/g, ''))];
  const found = readings
    .map((parts) => parts.filter((part) => part.trim() !== '').map((part) => optionCalled(part, field)))
    .find((options) => options.length > 0 && !options.includes(undefined));
  const values = field.options.map(({ value }) => value);
  if (!found) throw new KeyMistake(`"${field.name}" has no option "${text.trim()}". It has ${values.join(', ')}.`);
  if (field.chooseOne && new Set(found).size > 1)
    throw new KeyMistake(`"${field.name}" takes one mark. Where either of two answers is right, write A | B.`);
  return values.filter((value) => found.includes(value));
}

/** A spreadsheet may have made 1 of "01", or "1.0" of 1. */
export function optionCalled(text: string, { options }: Choice): string | undefined {
  const asNumber = (value: string): number => (/^\d+([.,]0+)?$/.test(value.trim()) ? parseInt(value) : NaN);
  const tests = [
    (value: string) => value === text.trim(),
    (value: string) => comparable(value) === comparable(text),
    (value: string) => asNumber(value) === asNumber(text),
  ];
  return tests.map((test) => options.filter(({ value }) => test(value))).find(({ length }) => length === 1)?.[0].value;
}

export function numberIn(text: string): number {
  const amount = amountIn(text);
  if (amount === undefined) throw new KeyMistake(`"${text}" is not a number of points.`);
  return amount;
}

/** With a decimal point or comma, or as a fraction such as 1/3, and perhaps with its unit, as in "2 pts". */
export function amountIn(text: string): number | undefined {
  const plain = comparable(text).replace(/[−–]/, '-').replace(UNIT, '').replace(/\s/g, '');
  const [, amount, divisor = '1'] = /^\(?([+-]?(?:\d+[.,]?\d*|[.,]\d+))(?:[/⁄]([1-9]\d*))?\)?$/.exec(plain) ?? [];
  return amount ? Number(amount.replace(',', '.')) / Number(divisor) : undefined;
}
