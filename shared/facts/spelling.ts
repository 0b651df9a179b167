const STROKED: Readonly<Record<string, string>> = { ł: 'l', ø: 'o', đ: 'd', ı: 'i', ß: 'ss' };

/** In scripts that leave no space between words, a word may begin anywhere. */
const SPACED_LETTER = String.raw`[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]`;

/** In lower case and without accents, which a reader often loses. */
export function folded(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[łøđıß]/g, (letter) => STROKED[letter]);
}

/** Its folded letters and digits alone. */
export function bare(text: string): string {
  return folded(text).replace(/[^\p{L}\p{N}]/gu, '');
}

export function wordsIn(text: string): string[] {
  return text.match(/\p{L}{2,}/gu) ?? [];
}

export interface Terms {
  occurIn: (text: string) => boolean;
  begin: (text: string) => boolean;
  end: (text: string) => boolean;
}

/** Whole words, whatever their case and accents. In the list, `*` stands for any letters, and `_` for a gap or none. */
export function terms(list: string): Terms {
  const choices = folded(list)
    .trim()
    .split(/\s+/)
    .map((term) => term.replaceAll('*', `${SPACED_LETTER}*`).replaceAll('_', String.raw`[^\p{L}\p{N}]{0,3}`));
  const term = `(?<!${SPACED_LETTER})(?:${choices.join('|')})(?!${SPACED_LETTER})`;
  const matcher = (source: string): Terms['occurIn'] => {
    const pattern = new RegExp(source, 'u');
    return (text) => pattern.test(folded(text));
  };
  return {
    occurIn: matcher(term),
    begin: matcher(String.raw`^\P{L}*${term}`),
    end: matcher(String.raw`${term}[^\p{L}\p{N}]*$`),
  };
}

/** The fewest letters that must be changed, added or dropped for `part` to occur in `text`. */
export function slipsToFind(part: string, text: string): number {
  return Math.min(...editCosts(part, text, () => 0));
}

/** The same for `one` to become `other`. */
export function slipsBetween(one: string, other: string): number {
  return editCosts(one, other, (at) => at)[other.length];
}

/** Levenshtein's last row: the cost of ending at each place in `text`. */
function editCosts(part: string, text: string, costOfStart: (at: number) => number): number[] {
  let costs = Array.from({ length: text.length + 1 }, (_, at) => costOfStart(at));
  for (let row = 0; row < part.length; row++) {
    const next = [row + 1];
    for (let at = 0; at < text.length; at++)
      next.push(Math.min(costs[at] + Number(part[row] !== text[at]), costs[at + 1] + 1, next[at] + 1));
    costs = next;
  }
  return costs;
}
