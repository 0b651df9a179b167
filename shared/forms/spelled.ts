import type { Column } from './columns';
import { comparable } from './key';

/**
 * The marks that spell a text in a joined value's columns, by field. Or else why they cannot. A space leaves its column
 * empty.
 */
export function marksSpelling({ fields }: Column, text: string): [field: string, marks: string[]][] | string {
  const marks: [string, string[]][] = [];
  let rest = text.trimEnd();
  for (const field of fields) {
    const values = field.type === 'choice' ? field.options.map(({ value }) => value) : [];
    const isEmpty = /^(\s|$)/.test(rest);
    const value = values
      .filter((one) => comparable(rest.slice(0, one.length)) === comparable(one))
      .sort((a, b) => b.length - a.length)
      .at(0);
    if (!isEmpty && value === undefined) return `Column ${marks.length + 1} has no “${Array.from(rest)[0]}”.`;
    marks.push([field.name, isEmpty || value === undefined ? [] : [value]]);
    rest = rest.slice(isEmpty ? 1 : value?.length);
  }
  return rest === '' ? marks : `There is room for ${fields.length} characters.`;
}
