import { centreOf, contains } from '#shared/maths/geometry';
import { allWords, replaceWords, type PageText, type Word } from '#shared/text/page-text';
import { flowingText } from '#shared/text/paragraphs';
import { tabSeparated, type Table } from '#shared/tables/table';

/** A page as it is on screen. */
export interface ShownText {
  text: PageText;
  tables: readonly Table[];
}

/** The word that each element of a text layer stands for. */
export const wordElements = new WeakMap<Element, Word>();

/** The words that the selection reaches into, each with the part of it that is selected. */
export function selectedWords(within: Element): Map<Word, string> {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) return new Map();
  const range = selection.getRangeAt(0);
  const parts = Array.from(within.querySelectorAll('span')).flatMap((element): [Word, string][] => {
    const [word, node] = [wordElements.get(element), element.firstChild];
    if (!word || !node || !range.intersectsNode(node)) return [];
    const part = word.text.slice(
      node === range.startContainer ? range.startOffset : 0,
      node === range.endContainer ? range.endOffset : undefined,
    );
    return part ? [[word, part]] : [];
  });
  return new Map(parts);
}

/** Prose as paragraphs, and a table that is selected whole as cells. */
export function textToCopy(pages: readonly ShownText[], selected: ReadonlyMap<Word, string>): string {
  return pages
    .flatMap((page) => partsOf(page, selected))
    .filter(Boolean)
    .join('\n\n');
}

function partsOf({ text, tables }: ShownText, selected: ReadonlyMap<Word, string>): string[] {
  const isIn = (table: Table, { box }: Word): boolean => contains(table.box, centreOf(box));
  const whole = tables.filter((table) => allWords(text).every((word) => selected.has(word) || !isIn(table, word)));
  const [parts, prose, copied] = [[] as string[], new Set<Word>(), new Set<Table>()];
  const endProse = (): void => {
    parts.push(
      flowingText(replaceWords(text, (word) => (prose.has(word) ? [{ ...word, text: selected.get(word) ?? '' }] : []))),
    );
    prose.clear();
  };
  for (const word of allWords(text).filter((one) => selected.has(one))) {
    const table = whole.find((one) => isIn(one, word));
    if (!table) prose.add(word);
    else if (!copied.has(table)) {
      endProse();
      parts.push(tabSeparated(table.rows));
      copied.add(table);
    }
  }
  endProse();
  return parts;
}
