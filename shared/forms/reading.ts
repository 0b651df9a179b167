/** Cells read with less confidence than this are marked for a look. */
export const TRUSTED_READING = 0.7;

/** The most confidence in a reading that has a doubt about it. */
const DOUBTFUL = 0.4;

/** Why an answer needs a look. Scripts read the codes; people, the words. */
export const DOUBT_WORDS = {
  'faint-mark': 'A mark is too faint or too small to be sure of.',
  'rubbed-out': 'A mark seems to have been rubbed out.',
  'double-mark': 'There is more than one answer here.',
  'out-of-place': 'A box is covered, or is not where the template has it.',
  'other-revision': 'This may be another revision of the form.',
  unreadable: 'There is something here that could not be read.',
  handwriting: 'The handwriting is hard to read.',
  gap: 'A column of this number is empty.',
} as const;

export type AnswerDoubt = keyof typeof DOUBT_WORDS;

/** A string for text, a boolean for a checkbox, and the marked values in order for a choice. */
export type FieldValue = string | boolean | string[];

export interface Reading {
  value: FieldValue;
  /** From 0 to 1. */
  confidence: number;
  /** Given whenever the confidence is too low to trust. */
  doubt?: AnswerDoubt;
  /** Of a choice that is in doubt, the options whose marks are. */
  unsure?: string[];
  /** A redaction lies on the field, so it has no value, whatever its type. */
  redacted?: true;
}

export const REDACTED: Reading = { value: '', confidence: 0, redacted: true };

export const UNREADABLE: Reading = { value: '', confidence: 0, doubt: 'unreadable' };

export function isDoubtful({ confidence, redacted }: Reading): boolean {
  return confidence < TRUSTED_READING && !redacted;
}

export function withDoubt<Read extends Reading>(reading: Read, doubt: AnswerDoubt): Read {
  return reading.redacted ? reading : { ...reading, confidence: Math.min(reading.confidence, DOUBTFUL), doubt };
}

/** On another revision of a form, no answer can be trusted. */
export function doubtedIf<Read extends Reading>(isRevised: boolean, readings: Read[]): Read[] {
  return isRevised ? readings.map((reading) => withDoubt(reading, 'other-revision')) : readings;
}

/** A value as one cell of a table. */
export function valueText(value: FieldValue): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return typeof value === 'string' ? value : value.join('; ');
}
