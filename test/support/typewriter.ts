import type { PageText, Word } from '#shared/text/page-text';

/** Set as on a typewriter. A row is one line, however many columns it runs through. */
export function typed(rows: string[], confidence = 0.95): PageText {
  const wordsOf = (row: string, at: number): Word[] =>
    Array.from(row.matchAll(/\S+/g), ({ 0: text, index }) => ({
      text,
      confidence,
      box: [0.01 * index, 0.03 * at, 0.01 * text.length, 0.02],
    }));
  return { lines: rows.map((row, at) => ({ words: wordsOf(row, at) })).filter(({ words }) => words.length > 0) };
}
