import type { FieldType } from './fields';

/** What a field is called, with a number, until it is given a name. */
export function nameStem(type: FieldType): string {
  return type === 'choice' ? 'q' : type === 'checkbox' ? 'box' : type;
}

/** The next `count` names after the highest that is taken: q1, q2 and so on. */
export function freeNames(stem: string, count: number, taken: readonly string[]): string[] {
  const numbers = taken.map((name) =>
    name.startsWith(stem) && /^\d{1,9}$/.test(name.slice(stem.length)) ? Number(name.slice(stem.length)) : 0,
  );
  const first = Math.max(0, ...numbers) + 1;
  return Array.from({ length: count }, (_, index) => `${stem}${first + index}`);
}
