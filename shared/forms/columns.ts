import { wholeOf, type Field } from './fields';
import { isDoubtful, REDACTED, withDoubt, type Reading } from './reading';

/** A column of a form's table: one field, or the value that several of them spell. */
export interface Column {
  name: string;
  /** Which page of the form it is on, from 0. */
  page: number;
  /** Its fields, and their places among that page's. */
  fields: Field[];
  indexes: number[];
  isJoined: boolean;
}

/** A joined value comes before its parts. A name that an earlier page has too gets its page's number. */
export function columnsOf(pages: readonly (readonly Field[])[]): Column[] {
  const columns: Column[] = [];
  const names = new Set<string>();
  pages.forEach((fields, page) => {
    const add = (wanted: string, indexes: number[], isJoined: boolean): void => {
      let name = wanted;
      while (names.has(name)) name = `${name} (page ${page + 1})`;
      names.add(name);
      columns.push({ name, page, fields: indexes.map((index) => fields[index]), indexes, isJoined });
    };
    fields.forEach((field, index) => {
      const whole = wholeOf(field);
      const parts = whole === undefined ? [] : [...fields.keys()].filter((other) => wholeOf(fields[other]) === whole);
      if (whole !== undefined && parts[0] === index) add(whole, parts, true);
      add(field.name, [index], false);
    });
  });
  return columns;
}

/** By column, from the readings of each page. A page that is missing gives none. */
export function answersOf<Read extends Reading>(
  columns: readonly Column[],
  pages: readonly (readonly Read[] | undefined)[],
): Record<string, Read | Reading> {
  return Object.fromEntries(
    columns.flatMap((column): [string, Read | Reading][] => {
      const parts = column.indexes.flatMap((index) => pages[column.page]?.[index] ?? []);
      return parts.length === 0 ? [] : [[column.name, column.isJoined ? joined(parts) : parts[0]]];
    }),
  );
}

/** An empty column is a space, as in a name. A column with two marks is a question mark. */
function joined(parts: readonly Reading[]): Reading {
  if (parts.some(({ redacted }) => redacted)) return REDACTED;
  const marks = parts.map(({ value }) => (Array.isArray(value) ? value : []));
  const value = marks
    .map((marked) => (marked.length > 1 ? '?' : (marked.at(0) ?? ' ')))
    .join('')
    .trim();
  const { confidence, doubt } = parts.reduce((a, b) => (b.confidence < a.confidence ? b : a));
  const reading = { value, confidence, ...(doubt && isDoubtful({ value, confidence }) && { doubt }) };
  if (marks.some(({ length }) => length > 1)) return withDoubt(reading, 'double-mark');
  const isChecked = parts.every((part) => 'read' in part);
  return !isChecked && /^\d+( +\d+)+$/.test(value) ? withDoubt(reading, 'gap') : reading;
}
