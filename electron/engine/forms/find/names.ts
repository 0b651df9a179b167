import type { Field, FieldType } from '#shared/forms/fields';
import { freeNames, nameStem } from '#shared/forms/names';

/** A name is cut to this many characters, so that a column's heading stays readable. */
const MAX_LENGTH = 60;

/** The number of a question, such as "12." or "Q12 What…". */
export function leadingNumber(text: string): number | undefined {
  const digits = /^(?:Q\p{L}*\.? ?)?\(?(\d{1,3})(?![\d/:-])/iu.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Turns text into a name or a value: without the punctuation around it, and cut after a whole word. */
export function asName(text: string): string {
  const bare = text
    .replace(/\s+/g, ' ')
    .replace(/^\| /, 'I ')
    .replace(/^[^\p{L}\p{N}(]+|[^\p{L}\p{N})]+$/gu, '');
  return bare.length > MAX_LENGTH ? bare.slice(0, MAX_LENGTH + 1).replace(/ \S*$|.$/u, '') : bare;
}

/** Makes the labels unique, and numbers the empty ones. */
export function distinctValues(labels: readonly string[]): string[] {
  const values: string[] = [];
  for (const [index, label] of labels.entries()) {
    let value = label || String(index + 1);
    while (values.includes(value)) value = `${value} ${index + 1}`;
    values.push(value);
  }
  return values;
}

/**
 * Gives every field a unique name. Each group is one block. Where two blocks have the same numbers, the second
 * continues from the first.
 */
export function withUniqueNames(groups: readonly Field[][], taken: readonly string[]): Field[] {
  const names = new Set(taken);
  const printed = groups.flat().map(({ name }) => name);
  const claim = (wanted: string): string => {
    let name = wanted;
    for (let number = 2; names.has(name); number++) name = `${wanted} ${number}`;
    names.add(name);
    return name;
  };
  const numbered = (type: FieldType): string => {
    const stem = nameStem(type);
    const [next] = freeNames(stem, 1, [...names]);
    return claim(printed.includes(next) ? freeNames(stem, 1, [...names, ...printed])[0] : next);
  };
  return groups.flatMap((fields) => {
    const first = fields.at(0);
    if (first?.type === 'choice' && first.partOf !== undefined) {
      const partOf = claim(first.partOf || 'number');
      return fields.map((field, index) => ({ ...field, name: claim(`${partOf}.${index + 1}`), partOf }));
    }
    return fields.map((field) => {
      const isRepeated = /^q\d+$/.test(field.name) && names.has(field.name);
      return { ...field, name: field.name === '' || isRepeated ? numbered(field.type) : claim(field.name) };
    });
  });
}
